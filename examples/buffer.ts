import { EditDiff, TextBuffer } from "kiro-ts/core";

const buffer = new TextBuffer("one two");
buffer.apply(EditDiff.of(buffer.text, [{ from: 0, to: 3, insert: "1" }]));
console.log(buffer.text.toString(), buffer.history.revisions.length);
buffer.undo();
console.log(buffer.text.toString(), buffer.modified);
