import { firstIndexWhere } from "../../text/sorted.ts";

/** Says how many rows each slot has in one revision of the results. It holds only the slots that have not just one. */
export class Arrangement {
  static readonly asFound = new Arrangement(new Map());

  readonly #counts: ReadonlyMap<number, number>;
  readonly #slots: readonly number[];
  /** The slots up to and with each of `#slots` have gained this many rows. */
  readonly #gains: readonly number[];

  private constructor(counts: ReadonlyMap<number, number>) {
    let gain = 0;
    this.#counts = counts;
    this.#slots = [...counts.keys()].sort((a, b) => a - b);
    this.#gains = this.#slots.map((slot) => {
      gain += this.countOf(slot) - 1;
      return gain;
    });
  }

  countOf(slot: number): number {
    return this.#counts.get(slot) ?? 1;
  }

  /** An empty slot gives the row that follows it. */
  firstRowOf(slot: number): number {
    return slot + (this.#gains[firstIndexWhere(this.#slots, (each) => each >= slot) - 1] ?? 0);
  }

  slotAt(row: number): number {
    const gains = this.#gains;
    const index = firstIndexWhere(this.#slots, (slot, at) => slot + (gains[at - 1] ?? 0) > row) - 1;
    return Math.max(this.#slots[index] ?? 0, row - (gains[index] ?? 0));
  }

  /** Gives the arrangement in which each slot has gained that many rows. */
  with(gains: ReadonlyMap<number, number>): Arrangement {
    if (gains.size === 0) return this;
    const counts = new Map(this.#counts);
    for (const [slot, gain] of gains) {
      const count = this.countOf(slot) + gain;
      if (count === 1) counts.delete(slot);
      else counts.set(slot, count);
    }
    return new Arrangement(counts);
  }
}
