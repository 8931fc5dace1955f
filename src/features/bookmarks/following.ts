import { firstIndexWhere } from "../../text/sorted.ts";
import type { TextChange } from "../../text/text-buffer.ts";

/** A line is looked for only in a change that is this small. */
const SEARCHED = { changes: 64, length: 65_536 };

/** Finds a line that the change took out and put back elsewhere, as moving and sorting lines do. */
function findMoved({ diff, before, after }: TextChange, start: number): number | undefined {
  const end = before.lineEndAt(start);
  if (end === start || end - start > SEARCHED.length || diff.changes.length > SEARCHED.changes)
    return undefined;
  const line = before.slice(start, end);
  const expected = diff.mapPosition(start);
  let nearest: number | undefined;
  diff.changes.forEach(({ from, inserted }, index) => {
    if (inserted.length > SEARCHED.length) return;
    const origin = from + diff.shiftBefore(index);
    const source = inserted.toString();
    for (let at = origin; at < origin + source.length; at = after.nextLineStart(at) ?? Infinity) {
      const isSame =
        source.startsWith(line, at - origin) &&
        after.lineStartAt(at) === at &&
        after.lineEndAt(at) === at + line.length;
      if (isSame && Math.abs(at - expected) < Math.abs((nearest ?? Infinity) - expected)) nearest = at;
    }
  });
  return nearest;
}

/** Tells where the line that began at `start` begins now. For a line that is gone, it gives the one in its place. */
export function followLine(change: TextChange, start: number, isGrowth: boolean): number {
  const { diff, before, after, cause } = change;
  const index = firstIndexWhere(diff.changes, ({ from, removed }) => from + removed.length > start);
  const own = diff.changes[index];
  if (!own || own.from > start) {
    // Lines that arrive at the end of a file fill its empty last line, rather than push it down.
    return after.lineStartAt(diff.mapPosition(start, isGrowth ? "before" : "after"));
  }
  const from = own.from + diff.shiftBefore(index);
  const moved = cause === "measure" ? undefined : findMoved(change, start);
  if (moved !== undefined) return moved;
  const linesDown = before.lineOf(start) - before.lineOf(own.from);
  return after.lineStart(Math.min(after.lineOf(from) + linesDown, after.lineOf(from + own.inserted.length)));
}
