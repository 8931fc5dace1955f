import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, type Run } from "../../editor/feature.ts";
import { codeAround } from "../../text/color-codes.ts";

/** A view moves every end of a selection out of a hidden code when it is given the selection. */
function leaveHiddenCodes({ text, views, viewOptions }: Document): void {
  if (!viewOptions.hidesCodes) return;
  // Selecting makes a view the last one used, so the order is from the oldest.
  for (const view of views.toReversed()) {
    const { selection } = view;
    if (selection.ranges.some(({ anchor, head }) => codeAround(text, anchor) ?? codeAround(text, head)))
      view.select(selection);
  }
}

const toggleEscapes: Run = (workspace) => {
  const { document } = workspace;
  const hidesCodes = !document.viewOptions.hidesCodes;
  document.override({ hidesCodes });
  leaveHiddenCodes(document);
  workspace.say(hidesCodes ? "Colour codes show as colours" : "Colour codes show as text");
};

export const escapes: Extension<Core> = {
  name: "escapes",
  commands: inTopic("window", [
    { name: "toggle-escapes", description: "Show colour codes as colours, or as text", run: toggleEscapes },
  ]),
  // A new name or language may make the document a log.
  document: (document) => ({ renamed: () => leaveHiddenCodes(document) }),
};
