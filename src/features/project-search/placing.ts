/**
 * Decides which line of which file each row stands for after an edit. The rules:
 *
 * 1. The rows of names, the empty rows between files and the excerpts of long lines never change.
 * 2. An edit that keeps the number of rows changes each row in its place.
 * 3. Deleting whole rows deletes their lines.
 * 4. Whole rows that are inserted take the place of lines that were deleted there, or else go above the line there.
 * 5. Any other edit must stay within lines that are neighbours in one file.
 *
 * Rejected: names and line numbers as text that a save parses. A replace, an indent or a filter would change them too.
 */

import { Refusal } from "../../editor/tasks.ts";
import { startsLine } from "../../text/common-ends.ts";
import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { countBreaks } from "../../text/utf8.ts";
import type { Arrangement } from "./arrangement.ts";
import type { Listing } from "./listing.ts";

export interface Placed {
  readonly diff: EditDiff;
  readonly arrangement: Arrangement;
}

export interface Circumstances {
  /** This is the kind of the step. */
  readonly kind?: string;
  /** Of two empty rows that are joined, the one with the cursor goes. */
  readonly cursor?: number;
}

interface Piece extends Edit {
  readonly removed: string;
  readonly insert: string;
}

const APART = "Nothing changed: those lines are not neighbours in one file";

const gainOf = ({ removed, insert }: Piece): number => countBreaks(insert) - countBreaks(removed);
const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

class Placing {
  readonly edits: Edit[] = [];
  readonly gains = new Map<number, number>();
  /** This is the first slot that an edit has been kept out of. */
  spared: number | undefined;

  constructor(
    readonly listing: Listing,
    readonly arrangement: Arrangement,
    readonly text: Rope,
    readonly circumstances: Circumstances,
  ) {}

  /** Gives the changes in pieces that can be placed one by one. */
  piecesOf(diff: EditDiff): Piece[] {
    const { text } = this;
    const pieces: Piece[] = [];
    for (const change of diff.changes) {
      const [removed, insert] = [change.removed.toString(), change.inserted.toString()];
      const to = change.from + removed.length;
      const last = pieces.at(-1);
      if (last?.to !== change.from || this.#takesRowsWithBreaks(last))
        pieces.push({ from: change.from, to, removed, insert });
      else
        pieces[pieces.length - 1] = {
          ...last,
          to,
          removed: last.removed + removed,
          insert: last.insert + insert,
        };
    }
    // A moved line, and a filter's output that resembles the next row, come as a deletion and an insertion.
    const gains = pieces.map(gainOf).filter((gain) => gain !== 0);
    if (gains.length === 0 || gains.reduce((sum, gain) => sum + gain) !== 0) return pieces;
    const [{ from }, { to }] = [pieces[0] as Piece, pieces.at(-1) as Piece];
    return [
      { from, to, removed: text.slice(from, to), insert: diff.apply(text).slice(from, to + diff.growth) },
    ];
  }

  place(piece: Piece, next: Piece | undefined): void {
    const first = this.text.lineOf(piece.from);
    const gain = gainOf(piece);
    if (gain === 0) this.#keepPlaces(piece, first);
    else this.#resize(piece, first, gain, next?.from === piece.to);
  }

  #resize(piece: Piece, first: number, gain: number, meetsNext: boolean): void {
    const { from, to, removed, insert } = piece;
    const last = first + countBreaks(removed);
    this.#refuseNames(insert);
    const takesBreaksBefore = this.#endsLine(from) && this.#endsLine(to) && /^(?:\n|$)/.test(insert);
    const prefersThose = !meetsNext && (this.circumstances.cursor === to || !this.#isEditable(first));
    const rows =
      takesBreaksBefore && (!this.#takesRowsWithBreaks(piece) || (prefersThose && last > first))
        ? range(first + 1, last + 1)
        : range(first, this.#takesRowsWithBreaks(piece) ? last : last + 1);
    if (rows.length + gain === 0) this.#delete(piece, rows);
    else if (rows.length === 0 && this.#takesRowsWithBreaks(piece)) this.#insertAbove(piece, first);
    else this.#changeNeighbours(piece, rows.length > 0 ? rows : [first], gain);
  }

  #takesRowsWithBreaks({ from, to, insert }: Piece): boolean {
    return (
      startsLine(this.text, from) && startsLine(this.text, to) && (insert === "" || insert.endsWith("\n"))
    );
  }

  #endsLine(offset: number): boolean {
    return offset === this.text.length || this.text.charCodeAt(offset) === 0x0a;
  }

  #isEditable(row: number): boolean {
    return this.listing.isEditable(this.arrangement.slotAt(row));
  }

  #spare(row: number): void {
    this.spared ??= this.arrangement.slotAt(row);
  }

  #gain(slot: number, rows: number): void {
    this.gains.set(slot, (this.gains.get(slot) ?? 0) + rows);
  }

  /** What was copied across files has their names in it, which would be written into one of them. */
  #refuseNames(insert: string): void {
    const rows = insert.split("\n").slice(0, -1);
    const isHeader = (row: string, at: number) => !rows[at - 1] && this.listing.headers.has(row);
    if (rows.length > 1 && rows.some(isHeader))
      throw new Refusal("Nothing changed: that text holds the name row of a file");
  }

  #keepPlaces(piece: Piece, first: number): void {
    const [old, fresh] = [piece.removed.split("\n"), piece.insert.split("\n")];
    let from = piece.from;
    let oldRows: Set<string> | undefined;
    for (const [index, removed] of old.entries()) {
      const insert = fresh[index] as string;
      const edit = { from, to: from + removed.length, insert };
      from = edit.to + 1;
      if (insert === removed) continue;
      if (this.#isEditable(first + index)) this.edits.push(edit);
      else {
        oldRows ??= new Set(old);
        if (oldRows.has(insert))
          throw new Refusal("Nothing changed: lines cannot move from one file to another");
        this.#spare(first + index);
      }
    }
  }

  #delete(piece: Piece, rows: readonly number[]): void {
    const { text, arrangement } = this;
    const editable = rows.filter((row) => this.#isEditable(row));
    const fixed = rows.find((row) => !this.#isEditable(row));
    if (fixed !== undefined) this.#spare(fixed);
    for (const row of editable) this.#gain(arrangement.slotAt(row), -1);
    if (fixed === undefined) this.edits.push(piece);
    else
      for (const row of editable)
        this.edits.push({ from: text.lineStart(row), to: text.lineStart(row + 1), insert: "" });
  }

  #insertAbove(piece: Piece, row: number): void {
    const { arrangement, listing } = this;
    const slot = arrangement.slotAt(row);
    const above = row > 0 ? arrangement.slotAt(row - 1) : slot;
    const added = piece.insert.split("\n").slice(0, -1);
    const emptied = above < slot ? range(above + 1, slot) : [];
    const isOfThisLine = ["duplicate", "replace"].includes(this.circumstances.kind ?? "");
    if (emptied.length > 0 && (!isOfThisLine || !listing.isEditable(slot))) {
      let index = -1;
      for (const text of added) {
        const own = emptied.findIndex((each, at) => at > index && listing.lineAt(each)?.text === text);
        index = own >= 0 ? own : Math.min(index + 1, emptied.length - 1);
        this.#gain(emptied[index] as number, 1);
      }
    } else {
      const owner = [slot, above].find((each) => listing.isEditable(each));
      if (owner === undefined) {
        this.#spare(row);
        return;
      }
      this.#gain(owner, added.length);
    }
    this.edits.push(piece);
  }

  #changeNeighbours(piece: Piece, rows: readonly number[], gain: number): void {
    const { arrangement, listing } = this;
    const slots = rows.map((row) => arrangement.slotAt(row));
    const [first, last] = [slots[0] as number, slots.at(-1) as number];
    if (first === last && !listing.isEditable(first)) {
      this.#spare(rows[0] as number);
      return;
    }
    const distance = (listing.lineAt(last)?.number ?? NaN) - (listing.lineAt(first)?.number ?? NaN);
    if (distance !== last - first || !slots.every((slot) => listing.isEditable(slot)))
      throw new Refusal(APART);
    // The last line keeps its line end, as it does when lines are joined in a file.
    if (gain > 0) this.#gain(first, gain);
    else for (const slot of slots.slice(0, -gain)) this.#gain(slot, -1);
    this.edits.push(piece);
  }
}

/** Gives what of `diff` may be done, and the arrangement after it. It refuses if that is nothing, or is in doubt. */
export function place(
  listing: Listing,
  arrangement: Arrangement,
  text: Rope,
  diff: EditDiff,
  circumstances: Circumstances = {},
): Placed {
  const placing = new Placing(listing, arrangement, text, circumstances);
  const pieces = placing.piecesOf(diff);
  for (const [index, piece] of pieces.entries()) placing.place(piece, pieces[index + 1]);
  const { edits, gains, spared } = placing;
  if (spared !== undefined && edits.length === 0)
    throw new Refusal(
      listing.lineAt(spared)
        ? "This line is too long to be edited here; open its file"
        : "Only the lines of files can be edited here",
    );
  return {
    diff: spared === undefined ? diff : EditDiff.of(text, edits),
    arrangement: arrangement.with(gains),
  };
}
