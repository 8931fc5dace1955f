/** All that a plug-in can see and do is here. It is published, so nothing in it can be taken back. */

import type { Document } from "../editor/document.ts";
import type { Extension } from "../editor/extension.ts";
import type { View } from "../editor/view.ts";
import { type Edit, EditDiff } from "../text/edit-diff.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import { endOf, Selection, startOf } from "../text/selection.ts";
import { storable } from "../text/utf8.ts";

/** Each property gives the present state whenever it is read. */
export interface Context {
  /** The path is absolute. A buffer that has no file has none. */
  readonly path: string | undefined;
  /** This is the language's id, as in `config.toml`. */
  readonly language: string;
  readonly text: Rope;
  /** A new line in this buffer ends in this. */
  readonly lineBreak: string;
  /** The selections are in order. A cursor is one whose ends meet. */
  readonly selections: readonly Extent[];
  readonly settings: Readonly<Record<string, unknown>>;
  say(message: string): void;
}

/** These calls work only while the command runs. */
export interface CommandContext extends Context {
  /** Replaces the text of every selection, as one undo step, and selects the results. */
  replaceSelections(change: (text: string) => string): void;
  /** Makes the edits as one undo step. Their offsets are all in the text before it. */
  edit(edits: readonly Edit[] | EditDiff): void;
  /** Asks for one line, and resolves to undefined if the user cancels. */
  prompt(label: string): Promise<string | undefined>;
}

export interface PluginScope {
  readonly command: CommandContext;
  readonly document: Context;
  readonly view: Context;
}

export type Plugin = Extension<PluginScope>;

/** @internal Without a view, the selections are those of the view that was used last. */
export function contextOf(document: Document, view?: View): Context {
  return {
    get path() {
      return document.file?.path;
    },
    get language() {
      return document.language.id;
    },
    get text() {
      return document.text;
    },
    get lineBreak() {
      return document.lineBreak;
    },
    get selections() {
      const { ranges } = (view ?? document.lastView)?.selection ?? Selection.at(0);
      return ranges.map((range) => ({ from: startOf(range), to: endOf(range) }));
    },
    get settings() {
      return { ...document.settings };
    },
    say: (message) => document.workspace.say(String(message)),
  };
}

/** @internal Makes a diff of a plug-in's changes, or throws if they do not fit the text. */
export function diffOf(text: Rope, changes: readonly Edit[] | EditDiff): EditDiff {
  if (changes instanceof EditDiff) return diffOf(text, editsOf(text, changes));
  if (!Array.isArray(changes)) throw new TypeError("edits must be a list of { from, to, insert }");
  const edits = changes.map(({ from, to, insert }: Edit) => {
    if (typeof insert !== "string") throw new TypeError("the text to insert must be a string");
    return { from, to, insert: storable(insert) };
  });
  return EditDiff.of(text, edits);
}

/** What a diff says that it removes is not trusted, since an undo would put that into the text. */
function editsOf(text: Rope, diff: EditDiff): Edit[] {
  diff.apply(text);
  return diff.changes.map(({ from, removed, inserted }) => ({
    from,
    to: from + removed.length,
    insert: inserted.toString(),
  }));
}

/** @internal Runs a plug-in's command. Keys wait for it until it ends, or until Esc stops the wait. */
export async function runInContext(view: View, run: (context: CommandContext) => unknown): Promise<void> {
  const { document } = view;
  const { workspace } = document;
  const prompts: Promise<unknown>[] = [];
  let isRunning = true;
  const requireRunning = () => {
    if (!isRunning) throw new Error("its command has ended, and can no longer act");
  };
  const calls: Omit<CommandContext, keyof Context> = {
    edit(changes) {
      requireRunning();
      view.edit("edit", diffOf(view.text, changes));
    },
    replaceSelections(change) {
      requireRunning();
      const { text, selection } = view;
      const edits = context.selections.map(({ from, to }) => ({
        from,
        to,
        insert: change(text.slice(from, to)),
      }));
      view.edit("edit", diffOf(text, edits), { select: () => selectionOfResults(selection, edits) });
    },
    prompt(label) {
      requireRunning();
      const asking = import("../ui/prompt.ts").then(({ prompt }) =>
        prompt(workspace, { label: String(label) }),
      );
      prompts.push(asking);
      return asking;
    },
  };
  const context = Object.assign(contextOf(document, view), calls);
  try {
    await document.allText();
    await workspace.tasks.stoppable(Promise.resolve(run(context)));
  } finally {
    isRunning = false;
    // A prompt belongs to a running command, even one that has not waited for it.
    await Promise.all(prompts);
  }
}

/** A selection stays around its new text, and a cursor goes after it. */
function selectionOfResults({ ranges, primaryIndex }: Selection, edits: readonly Edit[]): Selection {
  let shift = 0;
  const results = edits.map(({ from, to, insert }, index) => {
    const start = from + shift;
    const end = start + insert.length;
    const { anchor = 0, head = 0 } = ranges[index] ?? {};
    shift = end - to;
    return head < anchor ? { anchor: end, head: start } : { anchor: from === to ? end : start, head: end };
  });
  return Selection.of(results, primaryIndex);
}
