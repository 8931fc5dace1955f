import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

export const filter: Extension<Core> = {
  name: "filter",
  commands: inTopic("searching", [
    {
      name: "filter-lines",
      description: "Show only the lines that match",
      keys: ["alt-l"],
      run: lazily(() => import("./filter-lines.ts"), "filterLines"),
    },
  ]),
};
