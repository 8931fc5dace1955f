import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

export const recovery: Extension<Core> = {
  name: "recovery",
  // A history belongs to the text as it is once the other features have settled how the file is read.
  order: 1,
  worksUnseen: true,
  commands: inTopic("history", [
    {
      name: "forget-history",
      description: "Erase this file's history",
      run: lazily(() => import("./journaling.ts"), "forgetHistory"),
    },
  ]),
  async document(document) {
    if (!document.workspace.options.stateFolder) return undefined;
    return document.service((await import("./journaling.ts")).Journaling);
  },
  async start(workspace) {
    const { stateFolder, files = [], compared } = workspace.options;
    if (stateFolder && files.length === 0 && !compared)
      await (await import("./orphans.ts")).offerOrphans(workspace);
  },
};
