import { MARKER_REACH, MARKER_SIZE, type Marker, markersIn } from "../../text/conflict-markers.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** Each key moves every marker, so their number is bounded. This is enough for 5,000 conflicts in any style. */
export const MAX_MARKERS = 20_000;
/** One step searches this many code units. */
const STEP = 1 << 16;
/** With more changes than this, all that lies between them is searched too. */
const MAX_RANGES = 64;
const OPENER = "<".repeat(MARKER_SIZE);

/** Keeps the markers of a text that changes. It searches only what is new, and only as far as `step` is called. */
export class MarkerIndex {
  #markers: readonly Marker[] = [];
  /** The lines that start in these ranges are still to be searched. */
  #unsearched: Extent[];
  /** A text is `plain` until it shows an opening marker. Till then none is kept, however many underlines it has. */
  #state: "plain" | "marked" | "overflowed" = "plain";
  /** Until the text changes, every marker is known to start in these ranges. */
  #suspects: readonly Extent[] | undefined;

  constructor(length: number, suspects: readonly Extent[] = [{ from: 0, to: length }]) {
    this.#suspects = suspects;
    this.#unsearched = [...suspects];
  }

  /** The array is another one after each change. Until the search is complete, it may be out of date. */
  get markers(): readonly Marker[] {
    return this.#markers;
  }

  get isComplete(): boolean {
    return this.#unsearched.length === 0;
  }

  get hasOverflowed(): boolean {
    return this.#state === "overflowed";
  }

  follow(diff: EditDiff): void {
    if (this.hasOverflowed) return;
    this.#suspects = undefined;
    const ranges = this.#unsearched.map(({ from, to }) => ({
      from: diff.mapPosition(from),
      to: diff.mapPosition(to, "after"),
    }));
    const { changes } = diff;
    const isMany = ranges.length + changes.length > MAX_RANGES;
    for (const index of isMany ? [0, changes.length - 1] : changes.keys()) {
      const change = changes[index];
      if (!change) continue;
      const from = change.from + diff.shiftBefore(index);
      ranges.push({ from: Math.max(0, from - MARKER_REACH), to: from + change.inserted.length + 1 });
    }
    this.#unsearched = isMany
      ? [{ from: Math.min(...ranges.map(({ from }) => from)), to: Math.max(...ranges.map(({ to }) => to)) }]
      : ranges;
    if (this.#markers.length > 0)
      this.#markers = this.#markers.map(({ at, kind, size }) => ({ at: diff.mapPosition(at), kind, size }));
  }

  step(text: Rope): void {
    const range = this.#unsearched.pop();
    if (!range) return;
    const { from } = range;
    const to = Math.min(range.to, from + STEP);
    if (to < range.to) this.#unsearched.push({ from: to, to: range.to });
    if (this.#state === "marked") this.#replace(from, to, markersIn(text, from, to));
    else if (hasOpener(text, from, to)) {
      this.#state = "marked";
      this.#unsearched = [...(this.#suspects ?? [{ from: 0, to: text.length }])];
    }
  }

  #replace(from: number, to: number, found: readonly Marker[]): void {
    const markers = this.#markers;
    const first = firstIndexWhere(markers, ({ at }) => at >= from);
    const beyond = firstIndexWhere(markers, ({ at }) => at >= to);
    if (first < beyond || found.length > 0)
      this.#markers = markers.slice(0, first).concat(found, markers.slice(beyond));
    if (this.#markers.length <= MAX_MARKERS) return;
    this.#state = "overflowed";
    this.#markers = [];
    this.#unsearched = [];
  }
}

/** Looking for one string is several times as fast as looking for markers. */
function hasOpener(text: Rope, from: number, to: number): boolean {
  return (
    text.slice(from, to + MARKER_SIZE).includes(OPENER) &&
    markersIn(text, from, to).some(({ kind }) => kind === "<")
  );
}
