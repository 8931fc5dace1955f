import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { resultParts } from "./result-parts.ts";

export const projectSearch: Extension<Core> = {
  name: "project-search",
  commands: inTopic("searching", [
    {
      name: "search-project",
      description: "Search all files, and edit the results",
      keys: ["alt-s"],
      run: lazily(() => import("./search-project.ts"), "searchProject"),
    },
    {
      name: "undo-project-edit",
      description: "Take back what saved results changed in all files",
      run: lazily(() => import("./writing.ts"), "undoProjectEdit"),
    },
  ]),
  document: (document) => resultParts.get(document)?.document,
  view: (view) => resultParts.get(view.document)?.view(view),
};
