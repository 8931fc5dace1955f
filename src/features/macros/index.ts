import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { Macros } from "./state.ts";

export const macros: Extension<Core> = {
  name: "macros",
  commands: inTopic("macros", [
    {
      name: "record-macro",
      description: "Start or stop recording keys",
      keys: ["f7"],
      run: lazily(() => import("./recording.ts"), "recordMacro"),
    },
    {
      name: "play-macro",
      description: "Play the recorded keys",
      keys: ["f8"],
      run: lazily(() => import("./playing.ts"), "playMacro"),
    },
  ]),
  view({ document }) {
    const macros = document.workspace.service(Macros);
    return { status: () => (macros.state.kind === "idle" ? undefined : `[${macros.state.kind}]`) };
  },
};
