import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

export const restore: Extension<Core> = {
  name: "restore",
  commands: inTopic("files", [
    {
      name: "restore-file",
      description: "Bring back a deleted file",
      run: lazily(() => import("./restoring.ts"), "restoreFile"),
    },
  ]),
};
