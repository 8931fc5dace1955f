import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { type Change, EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import { expandTemplate, type Match } from "../../text/search.ts";
import { endOf, isCursor, startOf } from "../../text/selection.ts";
import { type PromptOptions, prompt } from "../../ui/prompt.ts";
import { question } from "../../ui/question.ts";
import { Finder } from "./finder.ts";
import { Modes, SearchMemory } from "./modes.ts";

const MAX_REPLACEMENTS = 2_000_000;

/** Matches may start in `from..to`, and must end by `limit`. */
interface Region extends Extent {
  readonly limit: number;
}

/** The selection, or else from the cursor to the end and round to the cursor. */
function regionsOf({ selection, text }: View, firstMatch: number): Region[] {
  const selected = selection.ranges.filter((range) => !isCursor(range));
  if (selected.length > 0) {
    return selected.map((range) => {
      const limit = endOf(range);
      return { from: startOf(range), to: text.lineStartAt(limit) === limit ? limit - 1 : limit, limit };
    });
  }
  return [
    { from: firstMatch, to: text.length, limit: text.length },
    { from: 0, to: firstMatch - 1, limit: firstMatch },
  ];
}

class Replacement {
  count = 0;
  /** What is still to be looked at, in order. */
  regions: Region[] = [];

  constructor(
    readonly view: View,
    readonly finder: Finder,
    readonly template: string,
  ) {}

  /** The next match, with the regions moved on to start at it. */
  async find(): Promise<Match | undefined> {
    for (let region = this.regions[0]; region; region = this.regions[0]) {
      const { limit } = region;
      const match = await this.finder.first(region.from, region.to, ({ to }) => to <= limit);
      if (match) {
        this.regions[0] = { ...region, from: match.from };
        return match;
      }
      this.regions.shift();
    }
    return undefined;
  }

  skip(match: Match): void {
    this.regions[0] = { ...(this.regions[0] as Region), from: Math.max(match.to, match.from + 1) };
  }

  replaceOne(match: Match): void {
    const change = this.#changeFor(match);
    const growth = change.inserted.length - change.removed.length;
    this.skip(match);
    this.regions = this.regions.map((region, index) =>
      index === 0 || region.from > match.from
        ? { from: region.from + growth, to: region.to + growth, limit: region.limit + growth }
        : region,
    );
    this.#apply([change]);
  }

  async replaceRest(): Promise<void> {
    const { text } = this.view;
    const changes: Change[] = [];
    for (const { from, to, limit } of this.regions.toSorted((a, b) => a.from - b.from)) {
      const collect = (matches: Match[]) => {
        for (const match of matches) changes.push(this.#changeFor(match));
        if (changes.length > MAX_REPLACEMENTS)
          throw new Refusal(`Nothing was replaced: the limit is ${MAX_REPLACEMENTS} matches at a time`);
        return false;
      };
      await this.finder.each(from, to, collect, limit);
    }
    requireUnchanged(this.view, text);
    this.#apply(changes);
  }

  #changeFor({ from, groups }: Match): Change {
    const { template, view, finder } = this;
    const inserted =
      groups && finder.query.regex ? expandTemplate(template, groups, view.document.lineBreak) : template;
    return { from, removed: groups?.[0] ?? finder.query.text, inserted };
  }

  #apply(changes: Change[]): void {
    const real = changes.filter(({ removed, inserted }) => removed !== inserted);
    this.view.edit("replace", new EditDiff(real, this.view.text.length));
    this.count += changes.length;
  }
}

function requireUnchanged(view: View, text: View["text"]): void {
  if (view.text !== text) throw new Refusal("Replace stopped: the file changed on disk");
}

async function ask(workspace: Workspace): Promise<Replacement | undefined> {
  const { view } = workspace;
  const { queries, replacements } = workspace.service(SearchMemory);
  const modes = new Modes(true);
  // Case is exact until it is toggled, so the switches do not depend on what is typed.
  const switches: Pick<PromptOptions, "note" | "intercept"> = {
    note: () => modes.labels(""),
    intercept: (event, command) => modes.handle(event, command, ""),
  };
  const label = view.selection.isEmpty ? "Replace: " : "Replace in the selection: ";
  const typed = await prompt(workspace, { label, recall: queries, ...switches });
  if (!typed) return undefined;
  // A bad pattern is refused before the replacement is typed in vain.
  new Finder(view.document, modes.query(typed));
  const template = await prompt(workspace, { label: "With: ", recall: replacements, ...switches });
  if (template === undefined) return undefined;
  return new Replacement(
    view,
    new Finder(view.document, modes.query(typed)),
    template.replaceAll("\n", view.document.lineBreak),
  );
}

export async function replace(workspace: Workspace): Promise<void> {
  const { view } = workspace;
  view.requireEditable();
  const replacement = await ask(workspace);
  if (!replacement) return;
  await view.document.allText();
  const { finder } = replacement;
  const { cursor } = view;
  // Starting at a match of a pass over the line keeps one that lies across the cursor whole.
  const lineStart = Math.max(view.text.lineStartAt(cursor), cursor - 4096);
  const across = await finder.first(lineStart, cursor, ({ to }) => to > cursor);
  replacement.regions = regionsOf(view, across?.from ?? cursor);
  let match = await replacement.find();
  if (!match) return workspace.say(`No match for "${finder.query.text}"`);
  for (; match; match = await replacement.find()) {
    const [current, { text }] = [match, view];
    view.jumpTo(match.from);
    const answer = await question(workspace, "Replace? y/n, a all, Esc stop", "yna", {
      marks: (visible) => finder.marks(visible, current),
    });
    requireUnchanged(view, text);
    if (answer === "y") replacement.replaceOne(match);
    else if (answer === "n") replacement.skip(match);
    else {
      if (answer === "a") await replacement.replaceRest();
      break;
    }
  }
  workspace.say(`Replaced ${counted(replacement.count, "match", "matches")}`);
}
