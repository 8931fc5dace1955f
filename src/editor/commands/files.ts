import { Rope } from "../../text/rope.ts";
import { settleIn } from "../disk/opening.ts";
import { Document } from "../document.ts";
import { confirm } from "../layers/question.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { lazily, type Run, type Topic } from "./command.ts";

const saving = () => import("../disk/saving.ts");
const browsing = () => import("../disk/browsing.ts");
const choosing = () => import("./choosing.ts");
const converting = () => import("../disk/converting.ts");

/** False if a save that was under way fails. Keys pressed in impatience must not then discard the work. */
async function savesSucceed(workspace: Workspace, documents: readonly Document[]): Promise<boolean> {
  const hopeful = documents.filter(({ saveFailure }) => !saveFailure);
  const cancelHint = workspace.host.after(100, () =>
    workspace.messages.show("Waiting for the disk…", "hint"),
  );
  await Promise.all(documents.map((document) => document.onDisk(async () => {})));
  cancelHint();
  if (!hopeful.some(({ saveFailure }) => saveFailure)) return true;
  workspace.tasks.dropsTypedAhead = true;
  workspace.previousCommand = undefined;
  return false;
}

const quit: Run = async (workspace, { previous }) => {
  if (!(await savesSucceed(workspace, workspace.documents))) return;
  const unsaved = workspace.documents.filter(
    (document) => document.modified && document !== workspace.outputDocument,
  );
  if (unsaved.length > 0 && previous !== "quit") {
    const names =
      unsaved.length > 3 ? `${unsaved.length} buffers` : unsaved.map(({ name }) => name).join(", ");
    for (const { saveFailure } of unsaved) if (saveFailure) workspace.warn(saveFailure);
    workspace.warn(`Unsaved changes in ${names}. Press ${workspace.keyFor("quit")} again to discard them`);
    return;
  }
  const output = workspace.outputDocument;
  if (output && !(await (await saving()).prepareOutput(output))) return;
  workspace.ending = "quit";
};

async function closeBuffer(workspace: Workspace): Promise<void> {
  const { document, documents } = workspace;
  if (document === workspace.outputDocument)
    throw new Refusal("This buffer goes to standard output on quit, so it stays open");
  if (!(await savesSucceed(workspace, [document]))) return;
  if (document.modified && !(await confirm(workspace, `Discard the unsaved changes in ${document.name}?`)))
    return;
  if (documents.length === 1) documents.push(new Document(workspace, Rope.of("")));
  await workspace.remove(document);
  await settleIn(workspace.document, false);
}

function cycle(step: number): Run {
  return ({ documents, document, panes }) => {
    panes.active.show(documents.at((documents.indexOf(document) + step) % documents.length) ?? document);
  };
}

export const FILES: Topic = {
  title: "Files and buffers",
  anywhere: true,
  commands: [
    { name: "save", description: "Save", keys: ["ctrl-s"], run: lazily(saving, "save") },
    { name: "quit", description: "Quit; twice to discard unsaved changes", keys: ["ctrl-q"], run: quit },
    {
      name: "open",
      description: "Open a file, a folder or a new buffer",
      keys: ["ctrl-o"],
      run: lazily(browsing, "open"),
    },
    {
      name: "find-file",
      description: "Open a file by a fuzzy name",
      keys: ["alt-o"],
      run: lazily(browsing, "findFile"),
    },
    {
      name: "next-buffer",
      description: "Show the next buffer",
      keys: ["ctrl-x", "ctrl-pagedown"],
      run: cycle(1),
    },
    {
      name: "previous-buffer",
      description: "Show the previous buffer",
      keys: ["alt-x", "ctrl-pageup"],
      run: cycle(-1),
    },
    { name: "buffers", description: "Choose among the open buffers", run: lazily(choosing, "chooseBuffer") },
    { name: "close-buffer", description: "Close this buffer", keys: ["alt-w"], run: closeBuffer },
    { name: "save-as", description: "Save under another name", run: lazily(saving, "saveAs") },
    { name: "save-all", description: "Save every modified buffer", run: lazily(saving, "saveAll") },
    {
      name: "reload",
      description: "Read the file again, or merge with it",
      run: lazily(() => import("../disk/following.ts"), "reload"),
    },
    {
      name: "abort",
      description: "Quit with exit code 1, saving nothing",
      run(workspace) {
        workspace.ending = "abort";
      },
    },
  ],
};

export const FORMAT: Topic = {
  title: "Format",
  commands: [
    {
      name: "set-encoding",
      description: "Reopen in, or convert to, an encoding",
      run: lazily(converting, "setEncoding"),
    },
    {
      name: "set-line-ending",
      description: "Convert to LF, CRLF or CR",
      run: lazily(converting, "setLineEnding"),
    },
    {
      name: "set-language",
      description: "Choose the buffer's language",
      run: lazily(choosing, "chooseLanguage"),
    },
  ],
};
