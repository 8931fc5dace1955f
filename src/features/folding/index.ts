import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { foldsPart } from "./folds.ts";

const commands = () => import("./commands.ts");

export const folding: Extension<Core> = {
  name: "folding",
  commands: inTopic("lines", [
    {
      name: "toggle-fold",
      description: "Fold the block or section, or open it",
      keys: ["alt-z"],
      run: lazily(commands, "toggleFold"),
    },
    { name: "fold-all", description: "Fold every block or section", run: lazily(commands, "foldAll") },
    { name: "unfold-all", description: "Open every fold", run: lazily(commands, "unfoldAll") },
  ]),
  view: foldsPart,
};
