import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import type { Unreviewed } from "./unreviewed.ts";

/** A document has an entry once it has been opened, which is before its file is followed. */
const unreviewed = new WeakMap<Document, Unreviewed>();

export const review: Extension<Core> = {
  name: "review",
  commands: inTopic("merging", [
    {
      name: "review-changes",
      description: "Keep or revert what other programs have changed",
      run: lazily(() => import("./walk.ts"), "reviewChanges"),
    },
  ]),
  async document(document) {
    if (!document.workspace.host.files) return undefined;
    const part = document.service((await import("./unreviewed.ts")).Unreviewed);
    unreviewed.set(document, part);
    return part;
  },
  view: ({ document }) => ({
    signs: (visible) => unreviewed.get(document)?.signs(visible),
    status: () => (unreviewed.get(document)?.pending.isEmpty === false ? "to review" : undefined),
  }),
};
