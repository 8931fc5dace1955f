import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import type { GitState } from "./state.ts";

declare module "../../editor/settings/settings.ts" {
  interface SettingValues {
    readonly git: boolean;
  }
}

const commands = () => import("./commands.ts");

/** A document has an entry only after its first screen, and only where the host has git. */
const states = new WeakMap<Document, GitState>();

/** These commands are about unsaved changes. While there are none, they turn to git's. */
const FALLBACKS = new Map<string, "nextGitHunk" | "previousGitHunk" | "revertGitHunk">([
  ["next-hunk", "nextGitHunk"],
  ["previous-hunk", "previousGitHunk"],
  ["revert-hunk", "revertGitHunk"],
]);

export const git: Extension<Core> = {
  name: "git",
  commands: inTopic("merging", [
    {
      name: "next-git-hunk",
      description: "To the next change from git's index",
      run: lazily(commands, "nextGitHunk"),
    },
    {
      name: "previous-git-hunk",
      description: "To the previous change from git's index",
      run: lazily(commands, "previousGitHunk"),
    },
    {
      name: "revert-git-hunk",
      description: "Put these lines back as git's index has them",
      run: lazily(commands, "revertGitHunk"),
    },
  ]),
  settings: {
    git: { description: "Show the branch, and mark the lines that differ from git's index", default: true },
  },
  async document(document) {
    if (!document.workspace.host.git) return undefined;
    const state = document.service((await import("./state.ts")).GitState);
    states.set(document, state);
    return state;
  },
  view: ({ document }) => ({
    signs: (visible) => states.get(document)?.signs(visible),
    status: () => states.get(document)?.status(),
    insteadOf(command) {
      const fallback = FALLBACKS.get(command);
      if (!fallback || document.buffer.modified || !states.get(document)?.hasMarks) return undefined;
      return async () => (await commands())[fallback](document.workspace);
    },
  }),
};
