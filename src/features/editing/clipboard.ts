import { type Clip, Clipboard, type Pieces } from "../../editor/clipboard.ts";
import { inTopic, type Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { insertClip, replacing } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import { Selection } from "../../text/selection.ts";
import { selectedText } from "./editing.ts";
import { selectedLines } from "./lines.ts";

const LONGEST_CONVERTED = 64_000_000;

function wholeLines(view: View): Pieces {
  const { text, document } = view;
  const lines = selectedLines(view).map(({ from, next }) =>
    next === undefined ? text.slice(from) + document.lineBreak : text.slice(from, next),
  );
  return [lines.join("")];
}

const copy: Run = (workspace) => {
  const { view } = workspace;
  const { isEmpty } = view.selection;
  workspace.say(isEmpty ? "Copied the line" : "Copied");
  workspace.service(Clipboard).copy(isEmpty ? wholeLines(view) : selectedText(view));
  if (!view.marking) return;
  view.marking = false;
  view.select(view.selection.transform(({ head }) => ({ anchor: head, head })));
};

const cut: Run = (workspace) => {
  const { view } = workspace;
  const { text, selection } = view;
  const clip = selection.isEmpty ? wholeLines(view) : selectedText(view);
  if (selection.isEmpty) {
    view.edit(
      "cut",
      selectedLines(view).map(({ from, next }) => ({ from, to: next ?? text.length, insert: "" })),
    );
  } else view.editEach("cut", (range) => replacing(range, ""));
  workspace.service(Clipboard).copy(clip);
};

/** Selects what the last step inserted, so that another clip can take its place. */
function selectLastPaste(view: View): void {
  const { diff, kind } = view.document.buffer.history.current;
  const ranges = diff
    .invert()
    .changes.map(({ from, removed }) => ({ anchor: from, head: from + removed.length }));
  if (kind !== "paste" || ranges.length === 0) throw new Refusal("The last step was no paste");
  view.select(Selection.of(ranges));
}

const paste: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const clip = await workspace.service(Clipboard).current();
  if (!clip) throw new Refusal("There is nothing to paste");
  insertClip(view, withLineEnds(clip, view));
};

/** A clip from another buffer, or from outside, takes this one's line ends. */
function withLineEnds(clip: Clip, { document }: View): Pieces {
  if (clip.source === document) return clip.pieces;
  return clip.pieces.map((piece) =>
    piece.length > LONGEST_CONVERTED ? piece : piece.toString().replace(/\r?\n/g, document.lineBreak),
  );
}

const pasteOlder: Run = (workspace, { previous }) => {
  const { view } = workspace;
  const clip =
    previous === "paste" || previous === "paste-older" ? workspace.service(Clipboard).older() : undefined;
  if (!clip) {
    workspace.previousCommand = undefined;
    throw new Refusal(`Paste first, with ${workspace.keyFor("paste")}`);
  }
  selectLastPaste(view);
  insertClip(view, withLineEnds(clip, view));
};

export const CLIPBOARD = inTopic("clipboard", [
  { name: "copy", description: "Copy the selection, or the line", keys: ["ctrl-c"], run: copy },
  { name: "cut", description: "Cut the selection, or the line", standard: ["ctrl-x"], run: cut },
  { name: "paste", description: "Paste", keys: ["ctrl-y"], standard: ["ctrl-v"], run: paste },
  {
    name: "paste-older",
    description: "Swap that paste for an older clip",
    keys: ["alt-y"],
    run: pasteOlder,
  },
]);
