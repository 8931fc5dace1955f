import type { Sign } from "../../screen/gutter.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope, Span } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import type { TextBuffer } from "../../text/text-buffer.ts";
import { countBreaks } from "../../text/utf8.ts";
import type { Decoration } from "../document.ts";

const ADDED: Sign = ["+", "inserted"];
const CHANGED: Sign = ["~", "changed"];
const REMOVED: Sign = ["-", "deleted"];

const breaksIn = (span: Span): number => (typeof span === "string" ? countBreaks(span) : span.lineCount - 1);
const isWholeLines = (span: Span): boolean => span.length === 0 || span.charCodeAt(span.length - 1) === 0x0a;
const opensWithBreak = (span: Span): boolean => span.length === 0 || /^\r?\n/.test(span.slice(0, 2));

/** The one diff from the saved text to the present one, kept by composing each edit onto it. */
export class UnsavedChanges implements Decoration {
  diff = EditDiff.none;

  constructor(readonly buffer: TextBuffer) {
    buffer.onChange(({ diff, cause }) => {
      if (cause !== "load") this.diff = buffer.modified ? this.diff.compose(diff) : EditDiff.none;
    });
  }

  /** After a save, which may be of an earlier revision than the present one. */
  restart(): void {
    const { history, saved, modified } = this.buffer;
    const reachable = modified && history.indexOf(saved.revision) >= 0;
    this.diff = reachable ? history.route(saved.revision, history.current).diff : EditDiff.none;
  }

  signs(visible: Extent, signs: Map<number, Sign>): void {
    const { diff } = this;
    const { changes } = diff;
    if (diff.isEmpty) return;
    const { text } = this.buffer;
    const lines = { from: text.lineOf(visible.from), to: text.lineOf(visible.to) };
    const startOf = (index: number) => (changes[index] as Change).from + diff.shiftBefore(index);
    const firstEndingAfter = (offset: number) =>
      firstIndexWhere(changes, (change, index) => startOf(index) + change.inserted.length >= offset);
    let onLine = 0;
    for (
      let index = firstEndingAfter(visible.from - 2);
      index < changes.length && startOf(index) <= visible.to;
    ) {
      const from = startOf(index);
      mark(text, changes[index] as Change, from, lines, signs);
      // A line with many changes has its sign after the first few.
      onLine = index + 1 < changes.length && startOf(index + 1) < text.lineEndAt(from) ? onLine + 1 : 0;
      index = onLine > 2 ? Math.max(index + 1, firstEndingAfter(text.lineEndAt(from))) : index + 1;
    }
  }
}

function mark(
  text: Rope,
  { removed, inserted }: Change,
  from: number,
  lines: Extent,
  signs: Map<number, Sign>,
): void {
  const to = from + inserted.length;
  const startsLine = from === 0 || text.charCodeAt(from - 1) === 0x0a;
  let first = text.lineOf(from);
  let [oldCount, newCount] = [breaksIn(removed), breaksIn(inserted)];
  if (!(startsLine && isWholeLines(removed) && isWholeLines(inserted))) {
    if (opensWithBreak(removed) && opensWithBreak(inserted) && to === text.lineEndAt(to)) first++;
    else {
      // An empty last line is no line of the file, so what is typed there is new.
      const wasNoLine = startsLine && removed.length === 0 && to === text.length;
      oldCount += wasNoLine ? 0 : 1;
      newCount++;
    }
  }
  const below = Math.min(first, text.lineCount - 1);
  if (newCount === 0 && !signs.has(below)) signs.set(below, REMOVED);
  for (let line = Math.max(first, lines.from); line < first + newCount && line <= lines.to; line++) {
    signs.set(line, line < first + oldCount ? CHANGED : ADDED);
  }
}
