const BYTES = { least: 16 << 10, most: 4 << 20 };
const MAX_GROWTH = 4;
/** A piece should take this long: many round trips, but far less than the silence after which a link is given up. */
const MILLISECONDS = 1000;

/** Fits the pieces of a transfer to the speed of the link. */
export class PieceSize {
  constructor(public bytes: number) {}

  /** The time of a short piece is mostly that of the round trip, so it says nothing. */
  note(bytes: number, milliseconds: number): void {
    if (bytes < this.bytes) return;
    const fitting = Math.floor(this.bytes * Math.min(MAX_GROWTH, MILLISECONDS / milliseconds));
    this.bytes = Math.max(BYTES.least, Math.min(BYTES.most, fitting));
  }
}
