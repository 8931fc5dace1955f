import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { startsLine } from "../../text/common-ends.ts";
import type { Edit } from "../../text/edit-diff.ts";
import { counted } from "../../text/plural.ts";
import type { Rope } from "../../text/rope.ts";
import { endOf, Selection, startOf } from "../../text/selection.ts";
import { type Conflict, pastLine, touchedBy } from "./parse.ts";
import { Tracker } from "./tracker.ts";

type Choice = "ours" | "theirs" | "both";

async function conflictsIn({ document }: View): Promise<readonly Conflict[]> {
  const conflicts = await document.service(Tracker).all();
  if (conflicts.length === 0) throw new Refusal("There is no conflict");
  return conflicts;
}

function goTo(choose: (conflicts: readonly Conflict[], cursor: number) => Conflict | undefined): Run {
  return async ({ view }) => {
    const { opener, closer } = choose(await conflictsIn(view), view.cursor) as Conflict;
    view.jumpTo(opener);
    // The next frame shows the start, so all of the conflict is in view if it fits.
    view.window.reveal(closer);
  };
}

export const nextConflict = goTo((all, cursor) => all.find(({ opener }) => opener > cursor) ?? all[0]);
export const previousConflict = goTo(
  (all, cursor) => all.findLast(({ opener }) => opener < cursor) ?? all.at(-1),
);

/** A guess could drop lines of the side that is to be kept, so the user chooses with the cursor. */
function dividerOf({ text, cursor }: View, { ancestor, dividers }: Conflict, choice: Choice): number {
  const isClear = dividers.length === 1 || (choice === "ours" && ancestor !== undefined);
  const divider = isClear ? dividers[0] : dividers.find((at) => at === text.lineStartAt(cursor));
  if (divider !== undefined) return divider;
  const lines = dividers.slice(0, 2).map((at) => text.lineOf(at) + 1);
  throw new Refusal(
    `Line ${lines.join(" or ")}${dividers.length > 2 ? " or another" : ""} divides the sides: put the cursor on the right one`,
  );
}

/** Gives only deletions, so that what is kept is not touched. */
function resolution(
  text: Rope,
  { opener, ancestor, closer }: Conflict,
  divider: number,
  choice: Choice,
): Edit[] {
  const ours = { from: pastLine(text, opener), to: ancestor ?? divider };
  const theirs = { from: pastLine(text, divider), to: closer };
  const kept = { ours: [ours], theirs: [theirs], both: [ours, theirs] }[choice].filter(
    ({ from, to }) => from < to,
  );
  const end = pastLine(text, closer);
  const last = kept.at(-1);
  // A text that ends without a line break still does so afterwards.
  if (last && !startsLine(text, end)) last.to = text.lineEndAt(last.to - 1);
  return [...kept, { from: end }].map((next, index) => ({
    from: kept[index - 1]?.to ?? opener,
    to: next.from,
    insert: "",
  }));
}

/** Resolves the conflict at each cursor, and all that a selection touches, as one step. */
function take(choice: Choice): Run {
  return async (workspace) => {
    const { view, document } = workspace;
    view.requireEditable();
    const all = await conflictsIn(view);
    const { text } = view;
    const chosen = new Set(
      view.selection.ranges.flatMap((range) => {
        const from = startOf(range);
        return all.slice(...touchedBy(text, all, from, Math.max(from, endOf(range) - 1)));
      }),
    );
    const [first] = chosen;
    if (!first)
      throw new Refusal(`The cursor is in no conflict; ${workspace.keyFor("next-conflict")} goes to one`);
    const edits = [...chosen].flatMap((conflict) =>
      resolution(text, conflict, dividerOf(view, conflict, choice), choice),
    );
    view.edit("resolve", edits, { select: () => Selection.at(first.opener) });
    const { length } = await document.service(Tracker).all();
    workspace.say(length === 0 ? "No conflict is left" : `${counted(length, "conflict")} left`);
  };
}

export const takeOurs = take("ours");
export const takeTheirs = take("theirs");
export const takeBoth = take("both");
