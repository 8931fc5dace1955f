import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

export const log: Extension<Core> = {
  name: "log",
  commands: inTopic("window", [
    {
      name: "log",
      description: "Show the editor's log",
      run: lazily(() => import("./log-panel.ts"), "showLog"),
    },
  ]),
};
