// Any events among the buffers of `run`, which need a host with files: no fault, and no output is ever modified.

import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { createNodeHost } from "../../src/node/host.ts";
import { confinedTo } from "../confined.ts";
import { actionsOf, COMMANDS, Driver, settings } from "../editing.ts";
import { shell } from "../shell.ts";

/** The other commands could write files. */
const TOPICS = ["moving", "editing", "selecting", "searching", "macros", "shell"];
const NAMES = ["close-buffer", "next-buffer", "split-right", "other-pane", "stop-reading", "undo"];
const commands = COMMANDS.filter(({ name, topic = "" }) => TOPICS.includes(topic) || NAMES.includes(name));
const PHRASES = [
  "alt-! c enter",
  "alt-! b enter enter",
  "alt-! d enter",
  "f7 alt-! a enter f7 f8",
  "alt-| c enter",
];

export default fc.asyncProperty(
  settings,
  fc.boolean(),
  fc.array(actionsOf(commands, PHRASES), { maxLength: 60, size: "max" }),
  async (settings, hurries, actions) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "kiro-fuzz-")));
    const driver = new Driver(
      { host: confinedTo(folder, { ...createNodeHost(), shell }), settings },
      hurries,
    );
    try {
      driver.begin();
      for (const each of actions) {
        await driver.act(each);
        for (const { isPiped, modified } of driver.workspace.documents) assert.ok(!(isPiped && modified));
      }
    } finally {
      await driver.close();
      rmSync(folder, { recursive: true, force: true });
    }
  },
);
