import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { drawWelcome } from "./welcome.ts";

export const help: Extension<Core> = {
  name: "help",
  commands: inTopic("window", [
    {
      name: "help",
      description: "Show the keys",
      keys: ["f1", "ctrl-?", "ctrl-/", "ctrl-_"],
      run: lazily(() => import("./help-page.ts"), "showHelp"),
    },
    {
      name: "palette",
      description: "Run any command by name",
      keys: ["ctrl-t", "f2"],
      run: lazily(() => import("./palette.ts"), "chooseCommand"),
    },
  ]),
  view: ({ document }) => ({ overlay: (frame, area) => drawWelcome(document.workspace, frame, area) }),
};
