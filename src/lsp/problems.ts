import type { EditDiff } from "../text/edit-diff.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { extentOf } from "./positions.ts";

export type Problem = Extent & Omit<Diagnostic, "range">;

/** Diagnostics that move with the text. An edit costs the same however many there are. */
export class Problems {
  readonly #problems: readonly Problem[];
  #since: EditDiff;

  /** `since` leads from `text`, which the diagnostics are about, to the present one. */
  constructor(diagnostics: readonly Diagnostic[], text: Rope, since: EditDiff) {
    this.#problems = diagnostics
      .map(({ range, ...rest }) => ({ ...rest, ...extentOf(text, range) }))
      .sort((a, b) => a.from - b.from);
    this.#since = since;
  }

  follow(diff: EditDiff): void {
    if (this.#problems.length > 0) this.#since = this.#since.compose(diff);
  }

  /** Those that start in a range of the present text, or at its end. */
  startingIn(from: number, to: number): Problem[] {
    const startOf = (problem: Problem) => this.#since.mapPosition(problem.from, "after");
    const first = firstIndexWhere(this.#problems, (problem) => startOf(problem) >= from);
    const beyond = firstIndexWhere(this.#problems, (problem) => startOf(problem) > to);
    return this.#problems.slice(first, beyond).map((problem) => ({
      ...problem,
      from: startOf(problem),
      to: Math.max(startOf(problem), this.#since.mapPosition(problem.to)),
    }));
  }
}
