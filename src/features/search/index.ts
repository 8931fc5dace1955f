import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";

const SEARCHING = inTopic("searching", [
  {
    name: "search",
    description: "Search as you type",
    keys: ["ctrl-g"],
    standard: ["ctrl-f", "ctrl-g"],
    run: lazily(() => import("./incremental.ts"), "search"),
  },
  {
    name: "replace",
    description: "Replace, one by one or all",
    keys: ["alt-r"],
    run: lazily(() => import("./replace.ts"), "replace"),
  },
]);

const SELECTING = inTopic("selecting", [
  {
    name: "add-next-match",
    description: "Select the word, then its next match too",
    keys: ["alt-m"],
    run: lazily(() => import("./next-match.ts"), "addNextMatch"),
  },
]);

export const search: Extension<Core> = { name: "search", commands: [...SEARCHING, ...SELECTING] };
