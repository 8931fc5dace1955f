import { LogWriter } from "../../src/files/store/log-writer.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Selection } from "../../src/text/selection.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";

/** The header and frames of a log of `script`: a text to type, or "undo", "save" or "write". */
function logOf(start: string, script: readonly string[]): Uint8Array[] {
  const buffer = new TextBuffer(start);
  const savePoint = () => {
    const { text, revision } = buffer.saved;
    const print = { text, length: text.length, hash: "0f", stamp: "1 2 3 4 5" };
    return { path: "/a", revision, settled: revision, print };
  };
  let saved = savePoint();
  const writer = new LogWriter(buffer, saved);
  buffer.onChange(({ cause, diff }) => cause === "amend" && writer.amended(diff));
  const frames = [...writer.begin(saved, 1, true)];
  for (const [time, step] of [...script, "write"].entries()) {
    if (step === "undo") buffer.undo();
    else if (step === "write") frames.push(...writer.append(saved));
    else if (step === "save") {
      buffer.markSaved();
      saved = savePoint();
    } else {
      const { length } = buffer.text;
      const edits = [
        { from: 0, to: Math.min(1, length), insert: "-" },
        { from: length, to: length, insert: step },
      ];
      const before = Selection.of(
        [
          { anchor: 0, head: 0 },
          { anchor: length, head: length },
        ],
        1,
      );
      buffer.edit(
        { diff: EditDiff.of(buffer.text, edits), before, after: Selection.at(1), time, kind: "type" },
        true,
      );
    }
  }
  return frames;
}

export const logs = [
  logOf("", ["a"]),
  logOf("one\ntwo\n", [
    "a",
    "write",
    "語",
    "write",
    "save",
    "b",
    "undo",
    "write",
    "undo",
    "😀\udcff",
    "save",
  ]),
  logOf("x", ["long ".repeat(3300), "write", "undo"]),
];
