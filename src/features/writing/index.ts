import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { wholeNumber } from "../../editor/settings/settings.ts";
import { drawRuler } from "./ruler.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly text_width: number;
    readonly ruler: boolean;
  }
}

export const writing: Extension<Core> = {
  name: "writing",
  commands: inTopic("lines", [
    {
      name: "reflow",
      description: "Fill the paragraph, comment or selection to text_width",
      keys: ["alt-q"],
      run: lazily(() => import("./reflow.ts"), "reflow"),
    },
  ]),
  settings: {
    text_width: {
      description: "The columns that reflow fills, and the place of the ruler",
      default: 80,
      languageDefaults: { "git-commit": 72 },
      ...wholeNumber(1, 10_000),
    },
    ruler: {
      description: "Draw a line after text_width columns",
      default: false,
      languageDefaults: { "git-commit": true },
    },
  },
  view: (view) => ({
    overlay(frame, area) {
      if (view.document.settings.ruler) drawRuler(view, frame, area);
    },
  }),
};
