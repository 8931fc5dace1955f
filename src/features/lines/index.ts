import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

const rewriting = () => import("./rewriting.ts");

export const lines: Extension<Core> = {
  name: "lines",
  commands: [
    ...inTopic("lines", [
      {
        name: "sort-lines",
        description: "Sort the selected lines, or all",
        run: lazily(rewriting, "sortLines"),
      },
      {
        name: "join-lines",
        description: "Join the selected lines, or this and the next",
        run: lazily(rewriting, "joinLines"),
      },
    ]),
    ...inTopic("editing", [
      {
        name: "upper-case",
        description: "Put the selection or word in upper case",
        run: lazily(rewriting, "upperCase"),
      },
      {
        name: "lower-case",
        description: "Put the selection or word in lower case",
        run: lazily(rewriting, "lowerCase"),
      },
    ]),
    ...inTopic("selecting", [
      {
        name: "select-block",
        description: "Select a rectangle with the arrows",
        keys: ["alt-c"],
        run: lazily(() => import("./block.ts"), "selectBlock"),
      },
    ]),
  ],
};
