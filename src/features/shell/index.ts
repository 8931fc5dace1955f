import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { outputs } from "./outputs.ts";

export const shell: Extension<Core> = {
  name: "shell",
  commands: inTopic("shell", [
    {
      name: "filter-through",
      description: "Replace the selection, or all, by a command's output",
      keys: ["alt-|"],
      run: lazily(() => import("./filter-through.ts"), "filterThrough"),
    },
    {
      name: "run",
      description: "Run a command, and show its output in a buffer",
      keys: ["alt-!"],
      run: lazily(() => import("./run.ts"), "run"),
    },
  ]),
  document: (document) => outputs.get(document),
  view: (view) => outputs.get(view.document)?.partFor(view),
};
