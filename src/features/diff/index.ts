import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Comparison } from "./comparison.ts";

/** Both documents of a comparison have an entry. */
const comparisons = new WeakMap<Document, Comparison>();

function comparisonOf(document: Document): Comparison | undefined {
  const comparison = comparisons.get(document);
  return comparison?.hasEnded ? undefined : comparison;
}

/** In a comparison, the view's part runs something else in the place of these commands. */
function refuse(): never {
  throw new Refusal("This buffer is in no comparison; kiro --diff A B opens one");
}

export const diff: Extension<Core> = {
  name: "diff",
  // Its bar comes before the scrollbar, its bands lie under a conflict's, and its hunks replace any others.
  order: -1,
  commands: inTopic("merging", [
    {
      name: "take-hunk",
      description: "Copy this hunk from the left side to the right",
      run: refuse,
    },
    { name: "toggle-unified", description: "Compare in one column, or side by side", run: refuse },
  ]),
  prepare: (workspace) =>
    workspace.options.compared &&
    import("./opening.ts")
      .then(({ openComparison }) => openComparison(workspace))
      .then((comparison) => {
        for (const document of Object.values(comparison.documents)) comparisons.set(document, comparison);
        return comparison.start();
      }),
  document(document) {
    const comparison = comparisonOf(document);
    return comparison && { closed: () => comparison.end() };
  },
  view(view) {
    if (!view.document.workspace.options.compared) return undefined;
    const part = () => comparisonOf(view.document)?.partFor(view);
    return {
      arranged: () => part()?.arranged?.(),
      minColumns: () => part()?.minColumns?.(),
      bands: (visible) => part()?.bands?.(visible),
      marks: (visible) => part()?.marks?.(visible),
      signs: (visible) => part()?.signs?.(visible),
      status: () => part()?.status?.(),
      bar: (place) => part()?.bar?.(place),
      keymap: (usual) => part()?.keymap?.(usual),
      mainCommands: () => part()?.mainCommands?.(),
      insteadOf: (command) => part()?.insteadOf?.(command),
    };
  },
};
