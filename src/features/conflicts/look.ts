import type { LineSign } from "../../editor/extension.ts";
import type { View } from "../../editor/view.ts";
import type { Sign } from "../../screen/gutter.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Label } from "../../screen/strip.ts";
import type { Role } from "../../screen/themes.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import type { Rope } from "../../text/rope.ts";
import { type Conflict, pastLine, touchedBy } from "./parse.ts";

/** The signs tell the sides apart where there are too few colours. A conflict is the cause of any problem in it. */
const SIGNS: Partial<Record<Role, Sign>> = {
  ours: ["<", "inserted"],
  ancestor: ["|", "faint"],
  theirs: [">", "changed"],
};
const PRIORITY = 20;

/** Says how the conflicts of a text are drawn. */
export class Look {
  constructor(
    readonly text: Rope,
    readonly conflicts: readonly Conflict[],
  ) {}

  get status(): string {
    return counted(this.conflicts.length, "conflict");
  }

  bands({ from, to }: Extent): Mark[] {
    return this.conflicts
      .slice(...touchedBy(this.text, this.conflicts, from, to))
      .flatMap((each) => this.#bandsOf(each));
  }

  /** To a highlighter, a marker is a row of operators. */
  marks(visible: readonly Extent[]): Mark[] {
    return visible.flatMap((range) => this.bands(range)).filter(({ role }) => role === "conflict-marker");
  }

  signs(visible: Extent): LineSign[] {
    const { text } = this;
    const signs: LineSign[] = [];
    for (const { from, to, role } of this.bands(visible)) {
      const sign = SIGNS[role];
      for (
        let at = Math.max(from, visible.from);
        sign && at < to && at <= visible.to;
        at = pastLine(text, at)
      )
        signs.push({ at, sign, priority: PRIORITY });
    }
    return signs;
  }

  note({ cursor, document: { workspace } }: View): Label | undefined {
    const [index, beyond] = touchedBy(this.text, this.conflicts, cursor, cursor);
    if (index === beyond || workspace.options.bare) return undefined;
    const advice = `${workspace.keyFor("palette")} has take-ours, take-theirs and take-both`;
    return [`Conflict ${index + 1} of ${this.conflicts.length}: ${advice}`, "faint"];
  }

  /** The lines between possible dividers belong to either side, and get no colour. */
  #bandsOf({ opener, ancestor, dividers, closer }: Conflict): Mark[] {
    const past = (at: number) => pastLine(this.text, at);
    const [first, last] = [dividers[0] as number, dividers.at(-1) as number];
    const bands: Mark[] = [
      { from: past(opener), to: ancestor ?? first, role: "ours" },
      { from: past(last), to: closer, role: "theirs" },
    ];
    if (ancestor !== undefined) bands.push({ from: past(ancestor), to: first, role: "ancestor" });
    for (const from of [opener, ancestor ?? [], dividers, closer].flat())
      bands.push({ from, to: past(from), role: "conflict-marker" });
    return bands;
  }
}
