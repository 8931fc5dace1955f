/** Only what the editor itself has put in may be typed over or taken away again, so it is followed through edits. */

import type { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";

/** The editor has added the text from `from` through the closer at `close`. Any of it before the closer is blank. */
export interface Pair {
  readonly open: number;
  readonly from: number;
  readonly close: number;
  readonly closer: string;
}

/** The editor indented a new line with `made`, and what is left of that is from `from` to `to`. */
export interface Indent {
  readonly from: number;
  readonly to: number;
  readonly made: string;
}

/** More than this between a cursor and its closer is not the editor's line break and indentation. */
const MAX_GAP = 2048;

export class Additions {
  #pairs: readonly Pair[] = [];
  #pairsByStart: Map<number, Pair> | undefined;
  indents: readonly Indent[] = [];

  get pairs(): readonly Pair[] {
    return this.#pairs;
  }

  set pairs(pairs: readonly Pair[]) {
    this.#pairs = pairs;
    this.#pairsByStart = undefined;
  }

  follow(diff: EditDiff): void {
    const survives = (at: number) => diff.mapPosition(at, "after") + 1 === diff.mapPosition(at + 1);
    this.pairs = this.pairs
      .filter(({ open, close }) => survives(open) && survives(close))
      .map(({ open, from, close, closer }) => ({
        open: diff.mapPosition(open, "after"),
        from: diff.mapPosition(from, "after"),
        close: diff.mapPosition(close, "after"),
        closer,
      }));
    this.indents = this.indents.map(({ from, to, made }) => {
      const start = diff.mapPosition(from);
      return { from: start, to: Math.min(diff.mapPosition(to), start + to - from), made };
    });
  }

  /** Gives the added closers that follow the offset without anything between them, the innermost first. */
  pairsAt(text: Rope, offset: number): Pair[] {
    this.#pairsByStart ??= new Map(
      this.pairs.flatMap((pair) => [[pair.from, pair] as const, [pair.close, pair] as const]),
    );
    const found: Pair[] = [];
    for (let at = offset; ; ) {
      const pair = this.#pairsByStart.get(at);
      if (!pair || pair.close - at > MAX_GAP || text.slice(at, pair.close + 1).trimStart() !== pair.closer)
        return found;
      found.push(pair);
      at = pair.close + 1;
    }
  }

  indentAt(lineStart: number): Indent | undefined {
    return this.indents.find(({ from }) => from === lineStart);
  }
}
