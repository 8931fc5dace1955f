import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Extent } from "../../text/motions.ts";
import { Selection } from "../../text/selection.ts";
import { type Item, pick } from "../../ui/picker.ts";
import { Speller } from "./speller.ts";
import { wordListPath } from "./word-list.ts";
import { wordsToCheck } from "./words.ts";

/** In a very long line, only so much beside the cursor is looked at. */
const REACH = 20_000;
const ADD = Symbol("add");

function extentInView({ window, cursor }: View): Extent {
  const { layout, top, height } = window;
  const end = layout.step(layout.rowAt(top), height - 1).to;
  const isShown = top <= cursor && cursor <= end;
  return isShown
    ? { from: Math.max(top, cursor - REACH), to: Math.min(end, cursor + REACH) }
    : { from: top, to: Math.min(end, top + REACH) };
}

export const correctSpelling: Run = async (workspace) => {
  const { view, document, tasks } = workspace;
  if (!workspace.host.openDictionary) throw new Refusal("There is no dictionary here");
  const speller = workspace.service(Speller);
  const { text, cursor } = view;
  const requireSameText = () => {
    if (!document.growth.keepsOffsets(text)) throw new Refusal("The text changed meanwhile; try again");
  };
  const words = await tasks.stoppable(speller.misspelt(wordsToCheck(document, [extentInView(view)])));
  requireSameText();
  // A mistake is mostly noticed after it was typed, so the search goes back first.
  const word = words.findLast(({ from }) => from <= cursor) ?? words[0];
  if (!word) return workspace.say("No misspelt word is in view");

  const { selection } = view;
  view.select(Selection.of([{ anchor: word.from, head: word.to }]));
  const choice = await pick<string | typeof ADD>(workspace, {
    label: `Spelling of ${word.text}: `,
    items: [],
    async fill(add) {
      const suggestions = await speller.suggest(word.text).catch((error) => {
        workspace.report(error);
        return [];
      });
      const items: Item<string>[] = suggestions.map((label) => ({ label, value: label }));
      add([...items, { label: `Add "${word.text}" to your word list`, value: ADD }]);
    },
  });
  requireSameText();
  view.select(selection);
  if (choice === ADD) {
    await speller.add(word.text);
    workspace.say(`Added "${word.text}" to ${wordListPath(workspace) ?? "the words of this session"}`);
  } else if (choice !== undefined) view.edit("spelling", [{ from: word.from, to: word.to, insert: choice }]);
};
