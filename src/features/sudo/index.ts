import type { Core, Extension } from "../../editor/feature.ts";

export const sudo: Extension<Core> = {
  name: "sudo",
  denied: async (workspace, denial) =>
    workspace.host.superuser &&
    (await import("./offer.ts")).offer(workspace, workspace.host.superuser, denial),
};
