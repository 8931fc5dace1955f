import type { Core, Extension } from "../../editor/feature.ts";

export const editorConfig: Extension<Core> = {
  name: "editorconfig",
  worksUnseen: true,
  document: async (document) =>
    document.workspace.host.editorConfig && new (await import("./project-style.ts")).ProjectStyle(document),
};
