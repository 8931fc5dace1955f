import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

const inserting = () => import("./inserting.ts");

/** These are the small commands that nano's keys need, and that the other keymaps leave to the palette. */
export const nano: Extension<Core> = {
  name: "nano",
  commands: [
    ...inTopic("editing", [
      {
        name: "insert-file",
        description: "Insert a file at the cursor",
        run: lazily(inserting, "insertFile"),
      },
      {
        name: "insert-verbatim",
        description: "Insert the next key as a character, such as a tab",
        run: lazily(inserting, "insertVerbatim"),
      },
    ]),
    ...inTopic("moving", [
      {
        name: "position",
        description: "Say where the cursor is",
        run: lazily(() => import("./position.ts"), "position"),
      },
    ]),
  ],
};
