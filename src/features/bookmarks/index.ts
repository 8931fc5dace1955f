import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import { signsOf } from "./signs.ts";

const commands = () => import("./commands.ts");

export const bookmarks: Extension<Core> = {
  name: "bookmarks",
  commands: inTopic("lines", [
    {
      name: "toggle-bookmark",
      description: "Set a bookmark on the line, or remove it",
      run: lazily(commands, "toggleBookmark"),
    },
    { name: "next-bookmark", description: "To the next bookmark", run: lazily(commands, "nextBookmark") },
    {
      name: "previous-bookmark",
      description: "To the previous bookmark",
      run: lazily(commands, "previousBookmark"),
    },
  ]),
  view: ({ document }) => ({ signs: (visible) => signsOf(document, visible) }),
};
