import { encodeCopy } from "../../src/files/store/deleted-copy.ts";
import { encodeRun } from "../../src/files/store/last-run.ts";
import { LogWriter, MAX_TEXT } from "../../src/files/store/log-writer.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { Selection } from "../../src/text/selection.ts";
import { TextBuffer } from "../../src/text/text-buffer.ts";

const TOO_LARGE = Rope.of("").concat(Array(MAX_TEXT / 2 ** 16 + 1).fill(Rope.of("x".repeat(2 ** 16))));

/** A step that no log can hold, and then the removal of its text, make the writer take a shortcut. */
function overflow(buffer: TextBuffer, time: number): void {
  const at = Selection.at(0);
  for (const edit of [
    { from: 0, to: 0, insert: TOO_LARGE },
    { from: 0, to: TOO_LARGE.length, insert: "" },
  ])
    buffer.edit({ diff: EditDiff.of(buffer.text, [edit]), before: at, after: at, time, kind: "paste" });
}

/** The header and frames of a log of `script`: a text to type, or "undo", "save", "name", "overflow" or "write". */
function logOf(start: string, script: readonly string[]): Uint8Array[] {
  const buffer = new TextBuffer(start);
  const savePoint = () => {
    const { text, revision } = buffer.saved;
    const parts = [...text.byteChunks()].map(({ length }) => ({ bytes: length, checksum: 2 ** 52 + length }));
    const print = { text, length: text.length, hash: "0f", stamp: "1 2 3 4 5", parts };
    const form = { format: { encoding: "utf-16le", bom: true, lineEnding: "crlf" }, mode: 0o644 };
    return { path: "/a", revision, settled: revision, print, form };
  };
  let saved = savePoint();
  const writer = new LogWriter(buffer, saved);
  buffer.onChange(({ cause, diff }) => cause === "amend" && writer.amended(diff));
  const frames = [...writer.begin(saved, 1, true)];
  for (const [time, step] of [...script, "write"].entries()) {
    if (step === "undo") buffer.undo();
    else if (step === "name") buffer.history.setLabel(buffer.snapshot().revision, `name ${time}`);
    else if (step === "overflow") overflow(buffer, time);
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
    "name",
    "undo",
    "write",
    "undo",
    "😀\udcff",
    "save",
  ]),
  logOf("x", ["long ".repeat(3300), "write", "undo"]),
  logOf("one\ntwo\n", ["a", "save", "overflow", "語", "write", "\udcff"]),
];

const entry = (name: string, kind: string, content = "") => ({
  name,
  kind,
  mode: 0o755,
  content: [Buffer.from(content)],
});

/** Each is a header and frames. */
export const copies = [
  [entry("", "file", "text")],
  [
    entry("", "directory"),
    entry("/a", "directory"),
    entry("/l", "symlink", ".."),
    entry("/a/.b", "file", "x"),
    entry("/a/c", "file"),
  ],
].map((entries) => [...encodeCopy("/d", entries)]);

const pane = (buffer: number) => ({ buffer, place: [3, 2, 1], isActive: buffer === 0 });

export const runs = [
  encodeRun({
    buffers: ["a", "語\udcff"].map((name) => ({ name, isNew: false, place: [1, 1, 1] })),
    layout: {
      direction: "right",
      first: pane(0),
      second: { direction: "down", first: pane(1), second: pane(0) },
    },
  }),
];
