/** These searches go from the cursor to one match, and not as the query is typed. A mark stays where it is. */

import { runCommand } from "../../editor/commands.ts";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { keyName } from "../../input/key-names.ts";
import { Selection } from "../../text/selection.ts";
import { altLetter, Modes } from "../../ui/modes.ts";
import { labelWith, prompt } from "../../ui/prompt.ts";
import { Finder } from "./finder.ts";
import { SearchMemory } from "./memory.ts";
import { replaceFrom } from "./replace.ts";

/** In nano's search prompt, these keys lead on to another command. */
const DETOURS: Readonly<Record<string, string>> = {
  "ctrl-r": "replace",
  "ctrl-t": "go-to-line",
  "ctrl-y": "top",
  "ctrl-v": "bottom",
};

async function step(workspace: Workspace, isBackward: boolean): Promise<void> {
  const { view, progress } = workspace;
  const query = workspace.service(SearchMemory).lastQuery;
  if (!query) throw new Refusal(`Search first, with ${workspace.keyFor("search")}`);
  const finder = new Finder(view.document, query);
  const { cursor, text } = view;
  const start = text.byteAt(cursor);
  const finding = isBackward ? finder.previous(cursor) : finder.next(Math.min(text.length, cursor + 1));
  const match = await progress.track("Searching", () => finder.reached, finding);
  if (!match) return workspace.say(`No match for "${query.text}"`);
  const distance = view.text.byteAt(match.from) - start;
  if (distance === 0) workspace.say("This is the only match");
  else if (distance > 0 === isBackward) workspace.say("The search went round the end");
  if (view.marking) view.select(Selection.at(match.from, view.selection.primary.anchor));
  else view.jumpTo(match.from);
}

async function search(workspace: Workspace, startsBackward: boolean): Promise<void> {
  const memory = workspace.service(SearchMemory);
  const isNano = workspace.document.settings.keymap === "nano";
  const modes = isNano ? memory.nanoModes : new Modes();
  const last = memory.lastQuery?.text;
  let isBackward = startsBackward;
  let detour: string | undefined;
  const entry = await prompt(workspace, {
    label: labelWith("Search", last),
    recall: memory.queries,
    usesAltKey: (key, command) => modes.uses(key, command),
    note: (typed) => [isBackward ? "backward" : "", ...modes.labels(typed)],
    intercept(event, command, field, accept) {
      if (isNano && altLetter(event) === "b") isBackward = !isBackward;
      detour = isNano && event.type === "key" ? DETOURS[keyName(event)] : undefined;
      if (detour) accept();
      return detour !== undefined || modes.handle(event, command, field.value);
    },
  });
  if (detour === "replace") return replaceFrom(workspace, entry ?? "");
  if (detour) return runCommand(workspace, detour);
  const text = entry === "" ? last : entry;
  if (!text) return;
  memory.lastQuery = modes.query(text);
  await step(workspace, isBackward);
}

export const searchForward: Run = (workspace) => search(workspace, false);
export const searchBackward: Run = (workspace) => search(workspace, true);
export const searchNext: Run = (workspace) => step(workspace, false);
export const searchPrevious: Run = (workspace) => step(workspace, true);
