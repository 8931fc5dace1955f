// Any events in a comparison: no fault, the left side stays as it was, and equal lines stand across from each other.

import assert from "node:assert/strict";
import fc from "fast-check";
import type { Pane } from "../../src/editor/panes.ts";
import type { Source } from "../../src/editor/source.ts";
import { diff } from "../../src/features/diff/index.ts";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { Rope } from "../../src/text/rope.ts";
import { PHRASES } from "../corpus/editor.ts";
import { actionsOf, COMMANDS, Driver, settings } from "../editing.ts";
import { shell } from "../shell.ts";

const line = fc.constantFrom(
  "a",
  "  b",
  "",
  "日本\t😀 ".repeat(9),
  "c\r",
  "<<<<<<< a",
  "=======",
  ">>>>>>> b",
);
const block = fc.tuple(fc.constantFrom("both", "both", "left", "right"), line, fc.constantFrom(1, 1, 2, 30));

const ownAction = fc.oneof(
  fc.constantFrom("f5", "f6", "f9", "pagedown", "pageup", "ctrl-\\ o"),
  fc.record({
    type: fc.constant("resize" as const),
    columns: fc.integer({ min: 76, max: 120 }),
    rows: fc.integer({ min: 1, max: 24 }),
  }),
);

function sourceOf(text: string): Source {
  const opened = {
    text: Rope.of(text),
    format: DEFAULT_FORMAT,
    notice: undefined,
    readOnly: false,
    size: text.length,
  };
  const stamp = { size: text.length } as never;
  return {
    locate: async (name) => ({ name }),
    open: async () => ({ ...opened, stamp }),
    reread: async () => ({ state: "same", stamp }),
    write: async () => ({ stamp, bytes: 0 }),
  };
}

/** Gives the line that starts in each row of a pane, unless it is in a hunk. */
function plainLines({ view }: Pane): (string | undefined)[] {
  const { window, text } = view;
  return window.spots.from(window.topSpot, window.height).map(({ row, away }) => {
    const bands = view.ask((part) => part.bands?.(row)).flat();
    const isMarked = bands.some(
      ({ from, to, role }) => role.endsWith("-line") && from <= row.from && row.from < to,
    );
    return away !== 0 || row.from > row.lineStart || isMarked
      ? undefined
      : text.slice(row.from, row.lineEnd) || undefined;
  });
}

export default fc.asyncProperty(
  fc.array(block, { maxLength: 12 }),
  fc.constantFrom("", "z"),
  settings,
  fc.boolean(),
  fc.array(fc.oneof(ownAction, actionsOf(COMMANDS, PHRASES)), { maxLength: 50, size: "max" }),
  async (blocks, lastLine, settings, hurries, actions) => {
    const textOf = (side: string) =>
      blocks
        .map(([where, text, count]) => ([side, "both"].includes(where) ? `${text}\n`.repeat(count) : ""))
        .join("");
    const sources = new Map([
      ["left", sourceOf(textOf("left") + lastLine)],
      ["right", sourceOf(textOf("right"))],
    ]);
    const host = { ...createNodeHost(), files: undefined, editorConfig: undefined, shell };
    const compared = [{ path: "left" }, { path: "right" }];
    const driver = new Driver(
      { host, compared, settings: { ...settings, spell: false, key_bar: true } },
      hurries,
    );
    const { workspace } = driver;
    try {
      workspace.addExtension({ name: "memory", source: (_, name) => sources.get(name) });
      await diff.prepare?.(workspace);
      const [left, right] = workspace.panes.all.map(({ view }) => view.document);
      // The left side takes on the right side's line ends, and nothing else may change it.
      const leftLines = () => left.text.toString().split(/\r*\n/);
      const lines = leftLines();
      driver.begin();
      for (const each of [{ type: "resize", columns: 90, rows: 14 } as const, ...actions]) {
        await driver.act(each);
        assert.deepEqual(leftLines(), lines);
        const [one, other, ...more] = workspace.panes.all;
        const isPaired = one.view.document === left && other?.view.document === right && more.length === 0;
        if (
          isPaired &&
          // After a change of line ends the comparison starts again, and a hurried key does not wait for that.
          !(hurries && other.view.ask((part) => part.status?.()).includes("comparing")) &&
          !one.isCollapsed &&
          !one.panel &&
          !other.panel &&
          workspace.size.columns * workspace.size.rows > 0 &&
          one.area.rows > 0 &&
          one.area.row === other.area.row
        )
          assert.deepEqual(plainLines(one), plainLines(other));
        if (right.text.length > 10_000 || workspace.ending) break;
      }
    } finally {
      await driver.close();
    }
  },
);
