import { type Clip, Clipboard, type Pieces } from "../../editor/clipboard.ts";
import { inTopic, orAsNano, type Run } from "../../editor/feature.ts";
import { selectedBlocks } from "../../editor/selected-lines.ts";
import { Refusal } from "../../editor/tasks.ts";
import { insertClip, replacing } from "../../editor/typing.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { endOf, type Range, Selection, startOf } from "../../text/selection.ts";
import { blockEdits } from "./block-paste.ts";
import { selectedText } from "./editing.ts";

const MAX_CONVERTED_LENGTH = 64_000_000;

function wholeLines(view: View): Pieces {
  const { text, document } = view;
  const lines = selectedBlocks(view).map(({ from, next }) =>
    next === undefined ? text.slice(from) + document.lineBreak : text.slice(from, next),
  );
  return [lines.join("")];
}

const copy: Run = (workspace) => {
  const { view } = workspace;
  const { isEmpty } = view.selection;
  const clip = isEmpty ? wholeLines(view) : selectedText(view);
  workspace.say(isEmpty ? "Copied the line" : "Copied");
  workspace.service(Clipboard).copy(clip, !isEmpty && view.hasBlock);
  if (!view.marking) return;
  view.marking = false;
  view.select(view.selection.transform(({ head }) => ({ anchor: head, head })));
};

/** Removes the selection, or else the lines. With `run`, lines that are cut in a row are one undo step. */
function removeSelected(view: View, run = false): void {
  const { text, selection } = view;
  if (selection.isEmpty) {
    const edits = selectedBlocks(view).map(({ from, next }) => ({
      from,
      to: next ?? text.length,
      insert: "",
    }));
    view.edit("cut", edits, { run });
  } else view.editEach("cut", (range) => replacing(range, ""));
}

const cut: Run = (workspace) => {
  const { view } = workspace;
  const { selection, hasBlock } = view;
  const clip = selection.isEmpty ? wholeLines(view) : selectedText(view);
  removeSelected(view);
  workspace.service(Clipboard).copy(clip, hasBlock && !selection.isEmpty);
};

/** nano takes no line at the end of the text or at a mark that has not moved, and so keeps the last clip. */
function linesForNano({ view }: Workspace): Pieces | undefined {
  const { text, cursor, marking } = view;
  view.marking = false;
  return marking || text.lineStartAt(cursor) === text.length ? undefined : wholeLines(view);
}

/** Lines that are cut in a row make one clip. */
const cutAsNano: Run = (workspace, invocation) => {
  const { view } = workspace;
  const joins = invocation.previous === "cut";
  if (view.selection.isEmpty) {
    const lines = linesForNano(workspace);
    if (!lines) return tookNothing(workspace, "cut");
    removeSelected(view, true);
    return workspace.service(Clipboard).kill(lines, joins ? "end" : undefined);
  }
  cut(workspace, invocation);
  workspace.previousCommand = undefined;
};

/** The cursor moves on, so that lines that are copied in a row make one clip. */
const copyAsNano: Run = (workspace, invocation) => {
  const { view } = workspace;
  const clipboard = workspace.service(Clipboard);
  if (view.selection.isEmpty) {
    const lines = linesForNano(workspace);
    if (!lines) return tookNothing(workspace, "copied");
    const earlier = invocation.previous === "copy" ? (clipboard.latest?.pieces ?? []) : [];
    clipboard.copy([[...earlier, ...lines].join("")]);
    const next = view.text.nextLineStart(view.cursor);
    view.jumpTo(next ?? view.text.length);
    if (next !== undefined) return;
  } else copy(workspace, invocation);
  workspace.previousCommand = undefined;
};

function tookNothing(workspace: Workspace, verb: string): void {
  workspace.previousCommand = undefined;
  workspace.say(`Nothing was ${verb}`);
}

const cutToBottom: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const text = await view.document.wholeText("cut from");
  const from = view.cursor;
  if (from === text.length) return tookNothing(workspace, "cut");
  view.edit("cut", [{ from, to: text.length, insert: "" }], { select: () => Selection.at(from) });
  workspace.service(Clipboard).copy([text.span(from, text.length)]);
};

/** The history cannot tell where a paste went, since text that replaces the same text makes no change. */
const lastPastes = new WeakMap<View, { readonly text: Rope; selectAgain(): void }>();

/** Gives what stands in the place of each range, after `changes` have replaced some of them. */
function replacedRanges(ranges: readonly Range[], changes: EditDiff["changes"]): Range[] {
  const lengths = new Map(changes.map(({ from, inserted }) => [from, inserted.length]));
  let shift = 0;
  return ranges.map((range) => {
    const oldLength = endOf(range) - startOf(range);
    const length = lengths.get(startOf(range)) ?? oldLength;
    const anchor = startOf(range) + shift;
    shift += length - oldLength;
    return { anchor, head: anchor + length };
  });
}

function pasteBlock(view: View, rows: Pieces): void {
  const before = view.document.buffer.history.current;
  const edits = blockEdits(view, rows.map(String));
  view.edit("paste", edits, {
    select: (diff) => Selection.at(diff.mapPosition(edits.at(-1)?.to ?? 0, "after")),
  });
  const { history } = view.document.buffer;
  const after = history.current;
  const selectAgain = () => {
    // What a pipe has given since a save is a step, which going back would take away too.
    if (history.current !== after) throw new Refusal("The last step was no paste");
    view.goToRevision(before);
  };
  lastPastes.set(view, { text: view.text, selectAgain });
}

function pasteClip(view: View, clip: Clip): void {
  const { ranges, isEmpty } = view.selection;
  if (clip.isBlock && clip.pieces.length > 1 && ranges.length === 1 && isEmpty) {
    pasteBlock(view, clip.pieces);
    return;
  }
  let changes: EditDiff["changes"] = [];
  const stopListening = view.document.buffer.onChange(({ diff }) => {
    changes = diff.changes;
  });
  try {
    insertClip(view, withLineEnds(clip, view));
  } finally {
    stopListening();
  }
  const pasted = Selection.of(replacedRanges(ranges, changes));
  const { text, growth } = view.document;
  const now = (offset: number) => growth.placeOf(text, offset);
  const selectAgain = () =>
    view.select(pasted.transform(({ anchor, head }) => ({ anchor: now(anchor), head: now(head) })));
  lastPastes.set(view, { text, selectAgain });
}

const paste: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const clip = await workspace.service(Clipboard).current();
  if (!clip) throw new Refusal("There is nothing to paste");
  pasteClip(view, clip);
};

/** A clip from another buffer, or from outside, takes this one's line ends. */
function withLineEnds(clip: Clip, { document }: View): Pieces {
  if (clip.source === document) return clip.pieces;
  return clip.pieces.map((piece) =>
    piece.length > MAX_CONVERTED_LENGTH ? piece : piece.toString().replace(/\r?\n/g, document.lineBreak),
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
  const last = lastPastes.get(view);
  if (!last || !view.document.growth.continues(last.text)) throw new Refusal("The last step was no paste");
  last.selectAgain();
  pasteClip(view, clip);
};

export const CLIPBOARD = inTopic("clipboard", [
  {
    name: "copy",
    description: "Copy the selection, or the line",
    keys: ["ctrl-c"],
    run: orAsNano(copy, copyAsNano),
  },
  {
    name: "cut",
    description: "Cut the selection, or the line",
    standard: ["ctrl-x"],
    run: orAsNano(cut, cutAsNano),
  },
  { name: "cut-to-bottom", description: "Cut from the cursor to the end of the buffer", run: cutToBottom },
  {
    name: "erase",
    description: "Delete the selection, or the line, and keep the clip",
    run: ({ view }) => removeSelected(view),
  },
  { name: "paste", description: "Paste", keys: ["ctrl-y"], standard: ["ctrl-v"], run: paste },
  {
    name: "paste-older",
    description: "Swap that paste for an older clip",
    keys: ["alt-y"],
    run: pasteOlder,
  },
]);
