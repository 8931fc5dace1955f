import { FEATURES } from "../../src/app/features.ts";
import { Dispatcher } from "../../src/editor/dispatcher.ts";
import { Display } from "../../src/editor/display.ts";
import { playScript } from "../../src/editor/event-pump.ts";
import { Registry } from "../../src/editor/registry.ts";
import { Workspace } from "../../src/editor/workspace.ts";
import { findLanguage } from "../../src/highlight/languages.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { Selection } from "../../src/text/selection.ts";
import { script } from "./editing.ts";

/** In marked text, ‸ is a cursor, and « is the other end of the selection that the nearest ‸ belongs to. */
function unmark(marked) {
  const heads = [];
  const anchors = [];
  let text = "";
  for (const character of marked) {
    if (character === "‸") heads.push(text.length);
    else if (character === "«") anchors.push(text.length);
    else text += character;
  }
  return { text, ranges: heads.map((head, index) => ({ head, anchor: anchors[index] ?? head })) };
}

function mark({ text, selection }) {
  const marks = selection.ranges.flatMap(({ anchor, head }) => {
    if (anchor === head) return [[head, "‸"]];
    return anchor < head
      ? [
          [anchor, "«"],
          [head, "‸"],
        ]
      : [
          [head, "‸"],
          [anchor, "«"],
        ];
  });
  return marks.reduceRight(
    (marked, [at, sign]) => marked.slice(0, at) + sign + marked.slice(at),
    text.toString(),
  );
}

/** An editor on marked text, drawing into a discard sink. */
export function editing(marked, { language, ...options } = {}) {
  const { text, ranges } = unmark(marked);
  const display = new Display({ write: () => true }, (error) => {
    throw error;
  });
  const workspace = new Workspace(
    { host: { ...createNodeHost(), files: undefined }, text, ...options },
    display,
    new Registry(FEATURES),
  );
  const dispatcher = new Dispatcher(workspace);
  if (language) workspace.document.setLanguage(findLanguage(language));
  if (text.includes("\r\n")) workspace.document.disk.format.prefer({ lineEnding: "crlf" });
  workspace.view.select(Selection.of(ranges));
  display.attach(workspace);
  return {
    workspace,
    get marked() {
      return mark(workspace.view);
    },
    get message() {
      return workspace.messages.shown.map(({ text }) => text).join("\n");
    },
    async press(...parts) {
      await playScript(workspace, script(...parts), (event) => dispatcher.handle(event));
      display.drawNow();
      expect(this.message).not.toMatch(/Internal error/);
      return this.marked;
    },
    async close() {
      display.detach();
      await workspace.close();
    },
  };
}

/** Checks the result of the keys, then that undoing everything and redoing it gives both texts again. */
export async function check(before, keys, after, options) {
  const editor = editing(before, options);
  const { buffer } = editor.workspace.document;
  try {
    expect(await editor.press(keys)).toBe(after);
    const { message } = editor;
    const last = buffer.history.current;
    let steps = 0;
    for (; buffer.history.current.parent; steps++) await editor.press("ctrl-u");
    expect(buffer.text.toString()).toBe(unmark(before).text);
    expect(buffer.modified).toBe(false);
    while (buffer.history.current !== last) await editor.press("ctrl-r");
    expect(buffer.text.toString()).toBe(unmark(after).text);
    return { steps, message };
  } finally {
    await editor.close();
  }
}
