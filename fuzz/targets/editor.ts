// Any events on any file: no fault, nothing raw on the terminal, and undoing everything gives the first bytes.

import assert from "node:assert/strict";
import fc from "fast-check";
import { FEATURES } from "../../src/app/features.ts";
import { runCommand } from "../../src/editor/commands.ts";
import { Dispatcher } from "../../src/editor/dispatcher.ts";
import { Display } from "../../src/editor/display.ts";
import { playScript } from "../../src/editor/event-pump.ts";
import { openBytes } from "../../src/editor/opening.ts";
import { Registry } from "../../src/editor/registry.ts";
import { Workspace } from "../../src/editor/workspace.ts";
import { UnsavedChanges } from "../../src/features/history/unsaved-changes.ts";
import { encodeText } from "../../src/files/encode.ts";
import { keys } from "../../src/input/keys.ts";
import { createNodeHost } from "../../src/node/host.ts";
import type { Rope } from "../../src/text/rope.ts";
import { FILES, PHRASES } from "../corpus/editor.ts";
import { mutated } from "../mutate.ts";

/** These end the run. */
const LEFT_OUT = ["quit", "abort"];
const commands = new Registry(FEATURES).commands.filter(({ name }) => !LEFT_OUT.includes(name));
const boundKeys = commands.flatMap((command) => command.keys ?? []);
const modifiers = { ctrl: fc.constant(false), alt: fc.boolean(), shift: fc.boolean() };

const action = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...boundKeys, "shift-left", "shift-down", "shift-end", "y", "n") },
  {
    weight: 3,
    arbitrary: fc.constantFrom("a", "space", "(", "日", "😀", "\u0301", "\u200d", "enter", "escape"),
  },
  { weight: 2, arbitrary: fc.constantFrom(...PHRASES) },
  { weight: 3, arbitrary: fc.record({ command: fc.constantFrom(...commands.map(({ name }) => name)) }) },
  fc.record({
    type: fc.constant("paste"),
    text: fc.string({ unit: fc.constantFrom(..."a\r\n\t\x1b\0é😀", "\udcc3", "\udca9", "\ud83d") }),
  }),
  fc.record({ type: fc.constant("resize"), columns: fc.nat(60), rows: fc.nat(24) }),
  fc.record({
    type: fc.constant("mouse"),
    action: fc.constantFrom("press", "press", "move", "release"),
    button: fc.constantFrom("left", "left", "wheel-up", "wheel-down"),
    column: fc.nat(62),
    row: fc.nat(25),
    ...modifiers,
  }),
);

const settings = fc.record({
  wrap: fc.boolean(),
  line_numbers: fc.boolean(),
  show_whitespace: fc.boolean(),
  key_bar: fc.boolean(),
  tab_bar: fc.boolean(),
  scrollbar: fc.boolean(),
  edge_marks: fc.boolean(),
  window_title: fc.boolean(),
  scroll_margin: fc.nat(12),
});
const OUR_SEQUENCES = /\x1b(?:\[[\d;?<>]*[a-zA-Z]|[DM]|\]52;c;[\w+/=]*\x07|\]2;[ -~]*\x07)|[\r\b]/g;

export default fc.asyncProperty(
  fc.oneof(fc.constantFrom(...FILES), mutated(FILES)),
  fc.constantFrom("a.txt", "a.c", "a.md", "a.py", "a.html", "a.log"),
  settings,
  fc.array(action, { maxLength: 60, size: "max" }),
  async (bytes, name, settings, actions) => {
    const failures: unknown[] = [];
    let written = "";
    const display = new Display({ write: (data) => (written += data) }, (error) => failures.push(error));
    const host = { ...createNodeHost(), files: undefined, editorConfig: undefined, download() {} };
    const log = { filter: "editor=error", sink: (line) => failures.push(line) };
    const workspace = new Workspace(
      { host, settings, log, size: { columns: 50, rows: 18 } },
      display,
      new Registry(FEATURES),
    );
    const dispatcher = new Dispatcher(workspace);
    const play = (events) => playScript(workspace, events, (event) => dispatcher.handle(event));
    try {
      await openBytes(workspace, name, bytes);
      const { buffer, format } = workspace.document;
      // Erasing the history ends undo at the text of that moment, so the way back to the start is taken first.
      const { history } = buffer;
      const erase = history.clear.bind(history);
      let firstText: Rope | undefined;
      let textWhenErased: string | undefined;
      history.clear = () => {
        firstText ??= history.route(history.current, history.root).diff.apply(buffer.text);
        textWhenErased = buffer.text.toString();
        erase();
      };
      workspace.begin();
      display.attach(workspace);
      for (const each of actions) {
        if (typeof each === "string") await play(keys(each));
        else if (!("command" in each)) await play([each]);
        else if (workspace.layers.length === 0) {
          runCommand(workspace, each.command, { extend: false, previous: undefined });
          await play([]);
        }
        display.drawNow();
        assert.deepEqual(failures, []);
        const { document } = workspace;
        const rebuilt = document.service(UnsavedChanges).diff.apply(document.buffer.saved.text);
        assert.equal(rebuilt.toString(), document.text.toString());
        // Duplicating everything again and again doubles the text each time.
        if (document.text.length > 200_000 || workspace.ending) break;
      }
      await play(keys("escape escape escape"));
      assert.doesNotMatch(written.replace(OUR_SEQUENCES, ""), /[\p{Cc}\p{Cs}]/u);
      while (buffer.undo());
      if (textWhenErased !== undefined) assert.equal(buffer.text.toString(), textWhenErased);
      const chunks: Uint8Array[] = [];
      for await (const batch of encodeText(firstText ?? buffer.text, format, host)) chunks.push(...batch);
      assert.deepEqual(Buffer.concat(chunks), Buffer.from(bytes));
    } finally {
      display.detach();
      await workspace.close();
    }
  },
);
