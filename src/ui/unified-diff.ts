import { displayWidth, LABEL_TAB_WIDTH } from "../screen/glyphs.ts";
import type { Label } from "../screen/strip.ts";
import type { Role } from "../screen/themes.ts";
import { wrapPoints } from "../screen/wrap.ts";
import type { Ranges } from "../text/common-ends.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import { snapToBoundary } from "../text/graphemes.ts";
import { joinAdjacent, lineHunks } from "../text/hunks.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { ADDED, changedWords, REMOVED, type SideLook } from "./changed-words.ts";

export interface UnifiedDiff {
  readonly rows: readonly (readonly Label[])[];
  /** Each hunk has the index of its `@@` row, and the place where its first change is in the newer text. */
  readonly hunks: readonly { readonly row: number; readonly offset: number }[];
}

const CONTEXT_LINES = 3;
const MAX_LINE_LENGTH = 2000;
/** A change that is further into its line is brought into view by leaving out the start. */
const MAX_ROWS_BEFORE_CHANGE = 2;
const WRAP_INDENT = 3;

/** Gives at most `limit` of the lines in `from..to`, each from column `skip` on. */
function linesIn(text: Rope, from: number, to: number, limit: number, skip = 0): string[] {
  const lines: string[] = [];
  for (
    let at: number | undefined = from;
    at !== undefined && at < to && lines.length < limit;
    at = text.nextLineStart(at)
  ) {
    const end = text.lineEndAt(at);
    const start = snapToBoundary(text, Math.min(end, at + skip));
    const stop = snapToBoundary(text, Math.min(end, start + MAX_LINE_LENGTH));
    lines.push((start > at ? "…" : "") + text.slice(start, stop) + (stop < end ? "…" : ""));
  }
  return lines;
}

type Piece = readonly [text: string, role: Role];

/** Gives the lines of one side, with the words that the other side lacks marked. */
function sideRows(text: string, words: readonly Extent[], { sign, word }: SideLook): Piece[][] {
  const rows: Piece[][] = [[sign]];
  const edges = [0, ...words.flatMap(({ from, to }) => [from, to])];
  edges.forEach((from, edge) => {
    for (const [index, piece] of text
      .slice(from, edges[edge + 1])
      .split("\n")
      .entries()) {
      if (index > 0) rows.push([sign]);
      rows.at(-1)?.push([piece, edge % 2 === 1 ? word : sign[1]]);
    }
  });
  return rows;
}

/** A changed line goes on in further rows, so that all of a paragraph can be read. */
function wrapped(line: readonly Piece[], columns: number, band: Role): Label[][] {
  const whole = line.map(([text]) => text).join("");
  const starts = wrapPoints(whole, Math.max(columns, 2 * WRAP_INDENT), WRAP_INDENT, LABEL_TAB_WIDTH);
  return starts.map((from, index) => {
    const to = starts[index + 1] ?? whole.length;
    const indent = " ".repeat(index > 0 ? WRAP_INDENT : 0);
    const row: Label[] = [[indent, band]];
    let at = 0;
    for (const [text, role] of line) {
      if (at < to && at + text.length > from)
        row.push([text.slice(Math.max(0, from - at), to - at), band, role]);
      at += text.length;
    }
    return [...row, [" ".repeat(Math.max(0, columns - displayWidth(indent + whole.slice(from, to)))), band]];
  });
}

function* changedRows(
  removed: readonly string[],
  added: readonly string[],
  columns: number,
): Generator<Label[]> {
  const [old, now] = [removed.join("\n"), added.join("\n")];
  const words = removed.length > 0 && added.length > 0 ? changedWords(old, now) : undefined;
  for (const line of removed.length > 0 ? sideRows(old, words?.removed ?? [], REMOVED) : [])
    yield* wrapped(line, columns, REMOVED.band);
  for (const line of added.length > 0 ? sideRows(now, words?.added ?? [], ADDED) : [])
    yield* wrapped(line, columns, ADDED.band);
}

/** Groups the hunks whose context would meet, and stops when they could fill `limit` rows. */
function* groups(before: Rope, hunks: Iterable<Ranges>, limit: number): Generator<Ranges[]> {
  let group: Ranges[] = [];
  for (const hunk of hunks) {
    const last = group.at(-1);
    if (
      last &&
      (before.lineOf(hunk.from) - before.lineOf(last.to) > CONTEXT_LINES * 2 || group.length >= limit)
    ) {
      yield group;
      group = [];
    }
    group.push(hunk);
  }
  if (group.length > 0) yield group;
}

function* limited<T>(items: Iterable<T>, limit: number): Generator<T> {
  let left = limit;
  for (const item of items) {
    if (left-- === 0) return;
    yield item;
  }
}

/** Counts the code units that two ranges have in common at their start, up to a bound. */
function commonLength(before: Rope, after: Rope, diff: EditDiff, { from, to, afterFrom }: Ranges): number {
  const change = diff.changes.find((each) => each.from >= from);
  let length = change && change.from <= to ? change.from - from : 0;
  for (const stop = length + 4096; length < stop && from + length < to; length++) {
    if (before.charCodeAt(from + length) !== after.charCodeAt(afterFrom + length)) break;
  }
  return before.lineEndAt(from) - from >= length ? length : 0;
}

/** Stops after about `maxRows`. */
export function unifiedDiff(
  before: Rope,
  after: Rope,
  diff: EditDiff,
  columns: number,
  maxRows: number,
): UnifiedDiff {
  const rows: Label[][] = [];
  const hunks: { row: number; offset: number }[] = [];
  const context = (from: number, to: number) =>
    rows.push(...linesIn(before, from, to, CONTEXT_LINES * 2).map((line) => [` ${line}`]));
  const span = (text: Rope, from: number, to: number) => {
    const count = from < to ? text.lineOf(to - 1) - text.lineOf(from) + 1 : 0;
    return `${text.lineOf(from) + Math.min(1, count)},${count}`;
  };
  for (const group of groups(
    before,
    joinAdjacent(limited(lineHunks(before, after, diff), maxRows)),
    maxRows,
  )) {
    const [first, last] = [group[0] as Ranges, group.at(-1) as Ranges];
    const from = before.lineStart(before.lineOf(first.from) - CONTEXT_LINES);
    const to = before.lineStart(before.lineOf(last.to) + CONTEXT_LINES);
    const newer = span(after, first.afterFrom - (first.from - from), last.afterTo + (to - last.to));
    hunks.push({ row: rows.length, offset: first.afterFrom });
    rows.push([[`@@ -${span(before, from, to)} +${newer} @@`, "changed"]]);
    let done = from;
    for (const hunk of group) {
      context(done, hunk.from);
      done = hunk.to;
      const same =
        hunk.from < hunk.to && hunk.afterFrom < hunk.afterTo ? commonLength(before, after, diff, hunk) : 0;
      const skip = same > columns * MAX_ROWS_BEFORE_CHANGE ? same - (columns >> 2) : 0;
      const room = Math.max(1, maxRows - rows.length);
      const changed = changedRows(
        linesIn(before, hunk.from, hunk.to, room, skip),
        linesIn(after, hunk.afterFrom, hunk.afterTo, room, skip),
        columns,
      );
      for (const row of limited(changed, Math.max(0, maxRows * 2 - rows.length))) rows.push(row);
      if (rows.length >= maxRows) return { rows: [...rows, [["… the rest is not shown", "faint"]]], hunks };
    }
    context(done, to);
    const ended = (text: Rope) => text.length === 0 || text.charCodeAt(text.length - 1) === 0x0a;
    if (last.to === before.length && ended(before) !== ended(after)) {
      rows.push([[`\\ The final line break is ${ended(after) ? "added" : "removed"}`, "faint"]]);
    }
  }
  return { rows, hunks };
}
