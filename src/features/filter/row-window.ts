import { Stopped } from "../../editor/tasks.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { clamp } from "../../ui/keys.ts";
import type { Filtering } from "./filtering.ts";
import { LineFinder, type ShownLine } from "./line-finder.ts";
import { lineAt, type Pause, stepLines } from "./lines.ts";
import { Row } from "./row.ts";

/** Rows further than this many screens from the view are dropped. */
const KEPT_SCREENS = 3;

/** A side finds the rows beyond one end of those that are held. */
interface Side {
  readonly direction: 1 | -1;
  /** The side starts at this byte, and knows of `textBytes` bytes of text. */
  readonly start: number;
  readonly textBytes: number;
  /** The text has grown since it ended at `start`, so the rows near that are found again. */
  readonly isForGrowth: boolean;
  lines?: AsyncGenerator<ShownLine>;
  state: "resting" | "searching" | "ended";
}

/**
 * Holds the few screens of rows around the chosen one, and finds more in the background as the choice moves. A move
 * beyond the rows at hand is finished when they have come, so no key waits for a search.
 */
export class RowWindow {
  #rows: Row[] = [];
  #height: number;
  /** Each is the first row at or after this byte. Infinity chooses the last row, whichever that comes to be. */
  #chosen: number;
  #top: number;
  /** The choice and the view have still to move by this many rows. */
  #owed = { chosen: 0, top: 0 };
  #above: Side | undefined;
  #below: Side | undefined;
  #hasMetEnd = false;
  #isClosed = false;
  readonly #work = new Set<Promise<void>>();

  constructor(
    readonly filtering: Filtering,
    height: number,
    chosen: number,
    top = chosen,
  ) {
    const { document } = filtering;
    this.#height = height;
    this.#chosen = chosen;
    this.#top = top;
    const pause = this.#pauseWhile(() => true);
    this.#run(async () => {
      const textBytes = document.text.byteLength;
      const { fromByte } = await lineAt(document, Math.min(chosen, textBytes), pause);
      await pause();
      if (this.#chosen !== Infinity) this.#chosen = fromByte;
      this.#top = Math.min(this.#top, this.#chosen);
      this.#above = { ...this.#sideFrom(fromByte, -1), textBytes };
      this.#below = { ...this.#sideFrom(fromByte, 1), textBytes };
      this.update();
    });
  }

  get rows(): readonly Row[] {
    return this.#rows;
  }

  get visible(): readonly Row[] {
    const top = this.#topIndex;
    return this.#rows.slice(top, top + this.#height);
  }

  get chosen(): Row | undefined {
    return this.#rows[this.#chosenIndex];
  }

  /** The choice stays on the last row as the text grows. */
  get isFollowing(): boolean {
    return this.#chosen === Infinity;
  }

  /** The choice is at this byte, or will be at the first row that is found after it. */
  get place(): number {
    return this.#chosen;
  }

  get isFull(): boolean {
    return this.#rows.length >= this.#height;
  }

  get isSearching(): boolean {
    return this.#work.size > 0;
  }

  /** Resolves once the choice has arrived where the keys have sent it, or nothing more can be found. */
  async arrived(): Promise<void> {
    while (this.isSearching && !(this.chosen && this.#isPlaced && this.#owed.chosen === 0))
      await Promise.race(this.#work);
  }

  resize(height: number): void {
    if (height === this.#height) return;
    this.#height = height;
    this.update();
  }

  /** Moves the choice, and with `scrolls` the view too. */
  move(rows: number, scrolls: boolean): void {
    this.#owed = { chosen: this.#owed.chosen + rows, top: this.#owed.top + (scrolls ? rows : 0) };
    this.update();
  }

  /** Forgets the part of earlier moves that still waits for a search. */
  stopMoving(): void {
    this.#owed = { chosen: 0, top: 0 };
  }

  choose(row: Row): void {
    this.stopMoving();
    this.#place(this.#rows.indexOf(row), this.#topIndex);
    this.update();
  }

  close(): void {
    this.#isClosed = true;
  }

  /** Makes the moves that have become possible, and looks for the rows that are missing. */
  update(): void {
    if (!this.#above || !this.#below || this.#isClosed) return;
    if (this.#below.state === "ended" && this.#below.textBytes < this.filtering.document.text.byteLength)
      this.#below = { ...this.#sideFrom(this.#below.textBytes, 1), isForGrowth: true };
    this.#payMoves();
    this.#trim();
    for (const side of [this.#below, this.#above])
      if (side.state === "resting" && this.#lacksRows(side)) {
        side.state = "searching";
        this.#run(() => this.#load(side));
      }
  }

  #indexAt(byte: number): number {
    return firstIndexWhere(this.#rows, ({ line }) => line.fromByte >= byte);
  }

  get #chosenIndex(): number {
    return Math.min(this.#indexAt(this.#chosen), this.#rows.length - 1);
  }

  get #topIndex(): number {
    const { length } = this.#rows;
    const chosen = this.#chosenIndex;
    const wanted = this.#indexAt(this.#top);
    const top = this.#hasMetEnd || wanted === length ? Math.min(wanted, length - this.#height) : wanted;
    return Math.max(0, clamp(top, chosen - this.#height + 1, chosen));
  }

  /** Until this holds, the chosen row only stands in for one that may yet be found below it. */
  get #isPlaced(): boolean {
    return this.#hasMetEnd || this.#indexAt(this.#chosen) < this.#rows.length;
  }

  #payMoves(): void {
    const owed = this.#owed;
    const last = this.#rows.length - 1;
    if (owed.chosen === 0 || last < 0 || (!this.#isPlaced && (owed.chosen > 0 || this.isFollowing))) return;
    const [chosen, top] = [this.#chosenIndex + owed.chosen, this.#topIndex + owed.top];
    const reached = clamp(chosen, 0, last);
    const hasEnded = owed.chosen > 0 ? this.#hasMetEnd : this.#above?.state === "ended";
    const left = hasEnded ? 0 : chosen - reached;
    this.#place(reached, clamp(owed.top === 0 ? top : top - left, 0, last));
    this.#owed = { chosen: left, top: owed.top === 0 ? 0 : left };
    if (owed.chosen > 0 && hasEnded && reached === last) this.#chosen = Infinity;
  }

  #place(chosen: number, top: number): void {
    const byteOf = (index: number) => this.#rows[index]?.line.fromByte ?? 0;
    this.#chosen = byteOf(chosen);
    this.#top = byteOf(clamp(top, chosen - this.#height + 1, chosen));
  }

  #trim(): void {
    const reach = KEPT_SCREENS * this.#height;
    const top = this.#topIndex;
    const [first, last] = [this.#rows[top - reach], this.#rows[top + reach]];
    if (last && this.#rows.length > top + reach + this.#height) {
      this.#rows = this.#rows.slice(0, top + reach);
      this.#below = this.#sideFrom(last.line.fromByte, 1);
      this.#hasMetEnd = false;
    }
    if (first && top > reach + this.#height) {
      this.#rows = this.#rows.slice(top - reach);
      this.#above = this.#sideFrom(first.line.fromByte, -1);
    }
  }

  /** A screen is held ready on each side of the view. */
  #lacksRows({ direction }: Side): boolean {
    const top = this.#topIndex;
    if (direction === -1) return top < this.#height;
    return !this.#isPlaced || this.#rows.length - top < 2 * this.#height;
  }

  #sideFrom(start: number, direction: 1 | -1): Side {
    const textBytes = this.filtering.document.text.byteLength;
    return { direction, start, textBytes, isForGrowth: false, state: "resting" };
  }

  /** Finds one more row. */
  async #load(side: Side): Promise<void> {
    const { survey, filter, document } = this.filtering;
    const pause = this.#pauseWhile(() => side === this.#above || side === this.#below);
    let replacesFrom = Infinity;
    if (!side.lines) {
      let { start } = side;
      if (side.isForGrowth) {
        const { fromByte } = await lineAt(document, start, pause);
        replacesFrom = start = await stepLines(document, fromByte, -1, filter.context, pause);
      }
      side.lines = new LineFinder(survey, filter, side.direction, side.textBytes, pause).shownFrom(start);
    }
    const next = await side.lines.next();
    await pause();
    if (replacesFrom < Infinity) this.#dropFrom(replacesFrom);
    side.state = next.done ? "ended" : "resting";
    if (next.done) this.#hasMetEnd ||= side.direction === 1;
    else if (side.direction === 1) this.#rows.push(new Row(survey, next.value));
    else this.#rows.unshift(new Row(survey, next.value));
    this.update();
  }

  #dropFrom(byte: number): void {
    const kept = this.#indexAt(byte);
    this.#rows = this.#rows.slice(0, kept);
    // The search upward may not have passed the lines that are about to be found again.
    if (kept === 0 && this.#above?.state !== "ended")
      this.#above = this.#sideFrom(Math.min(byte, this.#above?.start ?? byte), -1);
  }

  #pauseWhile(isWanted: () => boolean): Pause {
    return () => {
      const check = () => {
        if (this.#isClosed || !isWanted()) throw new Stopped();
      };
      check();
      return this.filtering.pause()?.then(check);
    };
  }

  #run(task: () => Promise<void>): void {
    const work = this.filtering.run(task).then(() => void this.#work.delete(work));
    this.#work.add(work);
  }
}
