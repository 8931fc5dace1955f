import type { Document } from "../../editor/document.ts";
import { type Indentation, indentationOf } from "../../editor/indentation.ts";
import { inserting, removing } from "../../editor/selected-lines.ts";
import type { View } from "../../editor/view.ts";
import { LONG_LINE } from "../../screen/layout.ts";
import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import { cursorAt, endOf, isCursor, Selection, startOf } from "../../text/selection.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { Additions, type Indent, type Pair } from "./additions.ts";
import { Scanner } from "./scanner.ts";
import { breaking, type Situation, type Stroke, typing } from "./strokes.ts";
import { closerOf, OPENERS } from "./syntax.ts";

const MAX_CURSORS = 1000;

function hasCursorIn({ ranges }: Selection, from: number, to: number): boolean {
  const range = ranges[firstIndexWhere(ranges, (each) => endOf(each) >= from)];
  return range !== undefined && startOf(range) <= to;
}

/** Makes the edits for the keys that get help in one document. */
export class Typist {
  readonly #additions = new Additions();
  #scanner: Scanner | undefined;

  constructor(readonly document: Document) {
    document.buffer.onChange(({ diff, cause }) => {
      this.#scanner?.forgetFrom(diff.changes[0]?.from ?? Infinity);
      // Tidying after an undo would stand in the way of redo, and after a paste in the way of an older clip.
      const isPaste = document.buffer.history.current.kind === "paste";
      if (cause === "travel" || cause === "reset" || isPaste) this.#additions.indents = [];
      this.#additions.follow(diff);
    });
  }

  /** Tells whether it has made the edit. */
  type(view: View, key: string, inBurst: boolean): boolean {
    const { text, selection } = view;
    const { ranges } = selection;
    if (ranges.length > MAX_CURSORS) return false;
    if (ranges.some((range) => startOf(range) - text.lineStartAt(startOf(range)) > LONG_LINE)) return false;
    const situation = this.#situation(inBurst);
    if (key !== "\n" && !selection.isEmpty) return this.#wrap(view, situation, key);
    const strokes = ranges.map((range): Stroke => {
      const extent = { from: startOf(range), to: endOf(range) };
      if (key === "\n") return breaking(situation, extent);
      return typing(situation, range.head, key) ?? { ...extent, before: key };
    });
    if (strokes.some(({ from }, index) => from < (strokes[index - 1]?.to ?? 0))) return false;
    this.#make(view, strokes, key === "\n" ? "newline" : "type");
    return true;
  }

  /** An added closer goes together with its opener. */
  widen({ text }: View, deletions: readonly Edit[]): readonly Edit[] {
    return deletions.map((edit) => {
      const last = this.#additions.pairsAt(text, edit.to).findLast(({ open }) => open >= edit.from);
      return last ? { ...edit, to: last.close + 1 } : edit;
    });
  }

  /** Forgets the pairs that the cursors have left, and takes its own blanks off the empty lines that they have left. */
  tidy(view: View): void {
    const { text, selection } = view;
    const { document } = this;
    const additions = this.#additions;
    additions.pairs = additions.pairs.filter(({ open, close }) => hasCursorIn(selection, open + 1, close));
    if (additions.indents.length === 0 || !selection.isEmpty || view.marking || view.hasBlock) return;
    const isLeft = ({ from }: Indent) => !hasCursorIn(selection, from, text.lineEndAt(from));
    const edits = additions.indents
      .filter((indent) => isLeft(indent) && indent.from < indent.to)
      .filter(
        ({ from, to }) =>
          text.lineStartAt(from) === from &&
          text.lineEndAt(from) === to &&
          text.slice(from, to).trim() === "",
      )
      .map(({ from, to }) => removing(from, to - from));
    additions.indents = additions.indents.filter((indent) => !isLeft(indent));
    // A mere move must not make a saved buffer modified.
    if (edits.length === 0 || !document.buffer.modified) return;
    const diff = EditDiff.of(text, edits);
    document.buffer.touchUp(document.stepFor(diff, "newline"));
    // Each cursor keeps the column that it aims for.
    view.select(selection.transform((range) => ({ ...range, ...cursorAt(diff.mapPosition(range.head)) })));
  }

  #situation(inBurst: boolean): Situation {
    const { document } = this;
    const { text, language, settings, lineBreak } = document;
    if (this.#scanner?.language !== language) this.#scanner = new Scanner(language);
    let style: Indentation | undefined;
    return {
      text,
      lineBreak,
      scanner: this.#scanner,
      additions: this.#additions,
      closes: settings.auto_close && !inBurst,
      keepsIndent: settings.auto_indent,
      indents: settings.auto_indent && settings.smart_indent && !inBurst,
      style: () => (style ??= indentationOf(document)),
    };
  }

  #wrap(view: View, { text, scanner, closes }: Situation, key: string): boolean {
    const { ranges } = view.selection;
    if (!closes || !(OPENERS + scanner.syntax.quotes).includes(key)) return false;
    // The short lines of a block have only a cursor, and stay as they are.
    const filled = ranges.filter((range) => !isCursor(range));
    if (filled.length < ranges.length && !view.hasBlock) return false;
    if (!filled.every((range) => scanner.placeAt(text, startOf(range)).isCode)) return false;
    const edits = filled.flatMap((range) => [
      inserting(startOf(range), key),
      inserting(endOf(range), closerOf(key)),
    ]);
    let added = 0;
    const inside = view.selection.transform((range) => {
      const shift = isCursor(range) ? added : added + 1;
      if (!isCursor(range)) added += 2;
      return { anchor: range.anchor + shift, head: range.head + shift };
    });
    view.edit("wrap", edits, { select: () => inside });
    return true;
  }

  #make(view: View, strokes: readonly Stroke[], kind: "newline" | "type"): void {
    const additions = this.#additions;
    const pairs: Pair[] = [];
    const indents: Indent[] = [];
    const moved = new Map<number, number>();
    let shift = 0;
    const cursors = strokes.map(({ from, to, before, after = "", opens, moves, indent }) => {
      const at = from + shift + before.length;
      shift += before.length + after.length - (to - from);
      if (opens) pairs.push({ open: at - 1, from: at, close: at, closer: after });
      if (moves) moved.set(at + after.length, at);
      if (indent !== undefined) indents.push({ from: at - indent.length, to: at, made: indent });
      return cursorAt(at);
    });
    const ended = new Set(strokes.flatMap(({ ends = [] }) => ends));
    additions.pairs = additions.pairs.filter((pair) => !ended.has(pair));
    view.edit(
      kind,
      strokes.map(({ from, to, before, after = "" }) => ({ from, to, insert: before + after })),
      { run: kind === "type", select: () => Selection.of(cursors, view.selection.primaryIndex) },
    );
    const kept = additions.pairs.map((pair) => ({ ...pair, from: moved.get(pair.close) ?? pair.from }));
    additions.pairs = [...kept, ...pairs];
    if (kind === "newline") additions.indents = indents;
  }
}
