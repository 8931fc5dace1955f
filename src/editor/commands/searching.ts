import { lazily, type Topic } from "./command.ts";

export const SEARCHING: Topic = {
  title: "Searching",
  commands: [
    {
      name: "search",
      description: "Search as you type",
      keys: ["ctrl-g"],
      standard: ["ctrl-f", "ctrl-g"],
      run: lazily(() => import("../search/incremental.ts"), "search"),
    },
    {
      name: "replace",
      description: "Replace, one by one or all",
      keys: ["alt-r"],
      run: lazily(() => import("../search/replace.ts"), "replace"),
    },
  ],
};
