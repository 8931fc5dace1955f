import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

export const preview: Extension<Core> = {
  name: "preview",
  commands: inTopic("window", [
    {
      name: "preview",
      description: "Show or hide the Markdown preview",
      run: lazily(() => import("./preview-panel.ts"), "togglePreview"),
    },
  ]),
};
