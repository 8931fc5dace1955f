import { type Core, type Extension, inTopic, lazily, orAsNano } from "../../editor/feature.ts";

const stepping = () => import("./stepping.ts");

const SEARCHING = inTopic("searching", [
  {
    name: "search",
    description: "Search as you type",
    keys: ["ctrl-g"],
    standard: ["ctrl-f", "ctrl-g"],
    run: orAsNano(
      lazily(() => import("./incremental.ts"), "search"),
      lazily(stepping, "searchForward"),
    ),
  },
  {
    name: "search-backward",
    description: "Search towards the start",
    run: lazily(stepping, "searchBackward"),
  },
  {
    name: "search-next",
    description: "To the next match of the last search",
    run: lazily(stepping, "searchNext"),
  },
  { name: "search-previous", description: "To the match before", run: lazily(stepping, "searchPrevious") },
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
