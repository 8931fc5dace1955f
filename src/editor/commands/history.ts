import type { History, Revision } from "../../text/history.ts";
import type { View } from "../view.ts";
import { lazily, type Run, type Topic } from "./command.ts";

export function goToRevision(view: View, revision: Revision): void {
  view.requireEditable();
  const selection = view.document.buffer.goTo(revision);
  view.marking = false;
  if (selection) view.select(selection);
  view.document.noticeLineEnding();
}

function travel(target: (history: History) => Revision | undefined, whenNone: string): Run {
  return (workspace) => {
    const revision = target(workspace.document.buffer.history);
    if (revision) goToRevision(workspace.view, revision);
    else workspace.say(whenNone);
  };
}

const inTime = (step: number) => (history: History) =>
  history.revisions[history.indexOf(history.current) + step];
const changes = () => import("../history/changes.ts");

export const HISTORY: Topic = {
  title: "History",
  commands: [
    {
      name: "undo",
      description: "Undo",
      keys: ["ctrl-u"],
      standard: ["ctrl-z", "ctrl-u"],
      run: travel(({ current }) => current.parent, "Nothing to undo"),
    },
    {
      name: "redo",
      description: "Redo",
      keys: ["ctrl-r"],
      standard: ["ctrl-y", "ctrl-r", "ctrl-shift-z"],
      run: travel(({ current }) => current.redo, "Nothing to redo"),
    },
    {
      name: "history",
      description: "Browse and search the undo tree",
      keys: ["alt-u"],
      run: lazily(() => import("../history/browser.ts"), "browseHistory"),
    },
    {
      name: "earlier",
      description: "To the revision made before, on any branch",
      run: travel(inTime(-1), "This is the oldest revision"),
    },
    {
      name: "later",
      description: "To the revision made after, on any branch",
      run: travel(inTime(1), "This is the newest revision"),
    },
    { name: "show-diff", description: "Compare with the file on disk", run: lazily(changes, "showDiff") },
    { name: "next-hunk", description: "To the next unsaved change", run: lazily(changes, "nextHunk") },
    {
      name: "previous-hunk",
      description: "To the previous unsaved change",
      run: lazily(changes, "previousHunk"),
    },
    {
      name: "revert-hunk",
      description: "Put these lines back as they were saved",
      run: lazily(changes, "revertHunk"),
    },
    {
      name: "forget-history",
      description: "Erase this file's history",
      run: lazily(() => import("../disk/recovery.ts"), "forgetHistory"),
    },
  ],
};
