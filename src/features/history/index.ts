import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, lazily, type Run } from "../../editor/feature.ts";
import type { History, Revision } from "../../text/history.ts";
import type { UnsavedChanges } from "./unsaved-changes.ts";

/** A document has an entry once its features have attached, which is before any key can edit it. */
const unsaved = new WeakMap<Document, UnsavedChanges>();

function travel(target: (history: History) => Revision | undefined, whenNone: string): Run {
  return (workspace) => {
    const { document, view, tasks, options } = workspace;
    const go = () => {
      const revision = target(document.buffer.history);
      if (revision) view.goToRevision(revision);
      else workspace.say(whenNone);
    };
    // The step may be in the stored history, which a slow disk has not given yet.
    const mayBeStored = options.stateFolder && !target(document.buffer.history);
    return mayBeStored ? tasks.stoppable(document.parts.ready()).then(go) : go();
  };
}

const inTime = (step: number) => (history: History) =>
  history.revisions[history.indexOf(history.current) + step];
const changes = () => import("./changes.ts");

const HISTORY = inTopic("history", [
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
    run: lazily(() => import("./browsing.ts"), "browseHistory"),
  },
  {
    name: "label-revision",
    description: "Name the text as it is now, to find it again",
    run: lazily(() => import("./labels.ts"), "labelRevision"),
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
]);

export const history: Extension<Core> = {
  name: "history",
  commands: HISTORY,
  async document(document) {
    unsaved.set(document, document.service((await import("./unsaved-changes.ts")).UnsavedChanges));
    return undefined;
  },
  view: ({ document }) => ({ signs: (visible) => unsaved.get(document)?.signs(visible) }),
};
