import type { LineSign } from "../../editor/extension.ts";
import { bySeverity, type Severity } from "../../lsp/diagnostics.ts";
import type { Problem } from "../../lsp/problems.ts";
import type { SharedText } from "../../lsp/shared-text.ts";
import type { Sign } from "../../screen/gutter.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Label } from "../../screen/strip.ts";
import type { Extent } from "../../text/motions.ts";

/** The signs are letters, so that they differ without colour too. */
const SIGNS: Readonly<Record<Severity, Sign>> = {
  error: ["E", "error"],
  warning: ["W", "warning"],
  note: ["i", "changed"],
  hint: ["·", "faint"],
};

const PRIORITY = 10;

export const summary = ({ severity, message }: Pick<Problem, "severity" | "message">): string =>
  `${severity}: ${message.slice(0, 500).replace(/\s+/g, " ").trim()}`;

/** Marks the diagnostics in the text. Each is shown on its first line only, so that none underlines a whole screen. */
export class ProblemMarks {
  constructor(readonly shared: SharedText) {}

  /** Gives the diagnostics of the cursor's line: first the ones under the cursor, then by severity. */
  near(cursor: number): Problem[] {
    const isUnder = ({ from, to }: Problem) => Number(from <= cursor && cursor <= to);
    return this.#onLinesOf(cursor, this.shared.buffer.text.lineEndAt(cursor)).sort(
      (a, b) => isUnder(b) - isUnder(a) || bySeverity(a, b),
    );
  }

  marks(visible: readonly Extent[]): Mark[] {
    const { text } = this.shared.buffer;
    return this.#onLinesOf(visible[0]?.from ?? 0, visible.at(-1)?.to ?? 0)
      .filter(({ severity }) => severity !== "hint")
      .map(({ from, to }) => ({
        from,
        to: Math.max(from + 1, Math.min(to, text.lineEndAt(from))),
        role: "diagnostic",
      }));
  }

  /** The most severe comes last, and so is the one that its line shows. */
  signs({ from, to }: Extent): LineSign[] {
    return this.#onLinesOf(from, this.shared.buffer.text.lineEndAt(to))
      .sort(bySeverity)
      .reverse()
      .map(({ from, severity }) => ({ at: from, sign: SIGNS[severity], priority: PRIORITY }));
  }

  note(cursor: number): Label | undefined {
    const [first, ...others] = this.near(cursor);
    return (
      first && [
        `${others.length > 0 ? `(+${others.length}) ` : ""}${summary(first)}`,
        SIGNS[first.severity][1],
      ]
    );
  }

  #onLinesOf(from: number, to: number): Problem[] {
    return this.shared.problemsIn(this.shared.buffer.text.lineStartAt(from), to);
  }
}
