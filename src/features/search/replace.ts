import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { codeAround } from "../../text/color-codes.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import { expandTemplate, type Match } from "../../text/search.ts";
import { endOf, isCursor, startOf } from "../../text/selection.ts";
import { Modes } from "../../ui/modes.ts";
import { labelWith, type PromptOptions, prompt } from "../../ui/prompt.ts";
import { question } from "../../ui/question.ts";
import { Finder } from "./finder.ts";
import { SearchMemory } from "./memory.ts";

const MAX_REPLACEMENTS = 2_000_000;

/** Matches may start in `from..to`, and must end by `limit`. The offsets are in the original text. */
interface Region extends Extent {
  readonly limit: number;
  /** The replacements so far have moved the region by this much. */
  readonly shift: number;
}

/** Gives the selection, or else the text from the cursor to the end and round to the cursor. */
function regionsOf({ selection }: View, text: Rope, firstMatch: number): Region[] {
  const selected = selection.ranges.filter((range) => !isCursor(range));
  if (selected.length > 0) {
    return selected.map((range, index) => {
      const limit = endOf(range);
      const next = selected[index + 1];
      const excludesEnd = text.lineStartAt(limit) === limit || (next && startOf(next) === limit);
      return { from: startOf(range), to: excludesEnd ? limit - 1 : limit, limit, shift: 0 };
    });
  }
  return [
    { from: firstMatch, to: text.length, limit: text.length, shift: 0 },
    { from: 0, to: firstMatch - 1, limit: firstMatch, shift: 0 },
  ];
}

/**
 * Every match is found in the text as it was at the start. So a replacement can neither make a match nor spoil
 * one, and answering y to each gives the same text as replacing all.
 */
class Replacement {
  count = 0;
  /** These are still to be looked at, in order. */
  #regions: Region[] = [];
  readonly #original: Rope;
  /** This is the text after the last replacement. It may have grown since, but what it gains is not searched. */
  #expected: Rope;

  constructor(
    readonly view: View,
    readonly finder: Finder,
    readonly template: string,
  ) {
    this.#original = this.#expected = view.text;
    finder.freeze();
  }

  async findFirst(): Promise<Match | undefined> {
    const { view, finder } = this;
    const { cursor } = view;
    // Starting at a match of a pass over the line keeps one that lies across the cursor whole.
    const lineStart = Math.max(view.text.lineStartAt(cursor), cursor - 4096);
    const across = await this.#track(finder.first(lineStart, cursor, ({ to }) => to > cursor));
    this.requireUnchanged();
    this.#regions = regionsOf(view, this.#original, across?.from ?? cursor);
    return this.findNext();
  }

  /** Gives the next match, and moves the regions on to start at it. */
  async findNext(): Promise<Match | undefined> {
    for (let region = this.#regions[0]; region; region = this.#regions[0]) {
      let match: Match | undefined;
      await this.#scan(region, (matches) => {
        match = matches[0];
        return match !== undefined;
      });
      if (match) {
        this.#regions[0] = { ...region, from: match.from };
        return match;
      }
      this.#regions.shift();
    }
    return undefined;
  }

  /** Tells where the match that was found last is in the present text. */
  placeOf({ from, to }: Match): Extent {
    const { shift } = this.#regions[0] as Region;
    return { from: from + shift, to: to + shift };
  }

  skip(match: Match): void {
    this.#regions[0] = { ...(this.#regions[0] as Region), from: Math.max(match.to, match.from + 1) };
  }

  replaceOne(match: Match): void {
    const { length } = this.view.text;
    this.#apply(this.#diffOf([this.#changeFor(match, this.#regions[0] as Region)]), 1);
    const growth = this.view.text.length - length;
    this.skip(match);
    this.#regions = this.#regions.map((region) =>
      region.from > match.from ? { ...region, shift: region.shift + growth } : region,
    );
  }

  async replaceRest(): Promise<void> {
    const changes: Change[] = [];
    for (const region of this.#regions.toSorted((a, b) => a.from - b.from)) {
      await this.#scan(region, (matches) => {
        for (const match of matches) changes.push(this.#changeFor(match, region));
        if (changes.length > MAX_REPLACEMENTS)
          throw new Refusal(`Nothing was replaced: the limit is ${MAX_REPLACEMENTS} matches at a time`);
        return false;
      });
    }
    const { text } = this.view;
    const diff = this.#diffOf(changes);
    if (text.diskBytes > 0 && text.gapBytes === 0) await this.#prepare(diff);
    this.#apply(diff.lengthened(this.view.text.length - text.length), changes.length);
  }

  requireUnchanged(): void {
    if (!this.view.document.growth.continues(this.#expected))
      throw new Refusal("Replace stopped: the file changed on disk");
  }

  async #scan({ from, to, limit, shift }: Region, visit: (matches: Match[]) => boolean): Promise<void> {
    await this.#track(
      this.finder.each(from, to, (matches) => visit(this.#replaceable(matches, shift)), limit),
    );
    this.requireUnchanged();
  }

  #track<T>(search: Promise<T>): Promise<T> {
    return this.view.document.workspace.progress.track("Searching", () => this.finder.reached, search);
  }

  /** A match in protected text is passed over. So is one that would divide a colour code that the user cannot see. */
  #replaceable(matches: Match[], shift: number): Match[] {
    const text = this.#original;
    const { editGuard, document } = this.view;
    const editable = editGuard ? matches.filter(({ from }) => !editGuard.protects(from + shift)) : matches;
    if (!document.viewOptions.hidesCodes) return editable;
    return editable.filter(({ from, to }) => !codeAround(text, from) && !codeAround(text, to));
  }

  #changeFor({ from, groups }: Match, { shift }: Region): Change {
    const { template, view, finder } = this;
    const inserted =
      groups && finder.query.regex ? expandTemplate(template, groups, view.document.lineBreak) : template;
    return { from: from + shift, removed: groups?.[0] ?? finder.query.text, inserted };
  }

  #diffOf(changes: readonly Change[]): EditDiff {
    return new EditDiff(
      changes.filter(({ removed, inserted }) => removed !== inserted),
      this.view.text.length,
    );
  }

  async #prepare(diff: EditDiff): Promise<void> {
    const { host, tasks, progress } = this.view.document.workspace;
    const pace = pacer(host);
    const stopIfAsked = tasks.interruptible();
    let done = 0;
    const preparing = diff.prepare(this.view.text, (share) => {
      done = share;
      stopIfAsked();
      return pace();
    });
    await progress.track("Replacing", () => done, preparing);
    this.requireUnchanged();
  }

  #apply(diff: EditDiff, count: number): void {
    this.view.edit("replace", diff);
    this.#expected = this.view.text;
    this.count += count;
  }
}

async function ask(workspace: Workspace, start: string): Promise<Replacement | undefined> {
  const { view } = workspace;
  const memory = workspace.service(SearchMemory);
  const { queries, replacements } = memory;
  const isNano = view.document.settings.keymap === "nano";
  const modes = isNano ? memory.nanoModes : new Modes(true);
  // Case is exact until it is toggled, so the switches do not depend on what is typed.
  const switches: Pick<PromptOptions, "note" | "intercept" | "usesAltKey"> = {
    usesAltKey: (key, command) => modes.uses(key, command),
    note: () => modes.labels(""),
    intercept: (event, command) => modes.handle(event, command, ""),
  };
  const verb = view.selection.isEmpty ? "Replace" : "Replace in the selection";
  const last = isNano ? queries.latest : undefined;
  const entry = await prompt(workspace, {
    label: labelWith(verb, last),
    value: start,
    recall: queries,
    ...switches,
  });
  const typed = entry === "" ? last : entry;
  if (!typed) return undefined;
  // A bad pattern is refused before the replacement is typed in vain.
  memory.lastQuery = new Finder(view.document, modes.query(typed)).query;
  const template = await prompt(workspace, { label: "With: ", recall: replacements, ...switches });
  if (template === undefined) return undefined;
  await view.document.wholeText("replace in");
  return new Replacement(
    view,
    new Finder(view.document, modes.query(typed)),
    template.replaceAll("\n", view.document.lineBreak),
  );
}

export const replace = (workspace: Workspace): Promise<void> => replaceFrom(workspace, "");

/** The first prompt holds `start` when it opens. */
export async function replaceFrom(workspace: Workspace, start: string): Promise<void> {
  const { view } = workspace;
  view.requireEditable();
  const replacement = await ask(workspace, start);
  if (!replacement) return;
  const { finder } = replacement;
  let match = await replacement.findFirst();
  if (!match) return workspace.warn(`No match for "${finder.query.text}"`);
  for (; match; match = await replacement.findNext()) {
    const current = replacement.placeOf(match);
    view.jumpTo(current.from);
    const answer = await question(workspace, "Replace? y/n, a all, Esc stop", "yna", {
      marks: (visible) => finder.marks(visible, current),
    });
    replacement.requireUnchanged();
    if (answer === "y") replacement.replaceOne(match);
    else if (answer === "n") replacement.skip(match);
    else {
      if (answer === "a") await replacement.replaceRest();
      break;
    }
  }
  workspace.say(`Replaced ${counted(replacement.count, "match", "matches")}`);
}
