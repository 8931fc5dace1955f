import { goToPosition, IsFolder, openPath, settleIn } from "./disk/opening.ts";
import { Document } from "./document.ts";
import type { FileRequest } from "./options.ts";
import { loadSettings } from "./settings/load.ts";
import { Refusal } from "./tasks.ts";
import type { Workspace } from "./workspace.ts";

interface Opened {
  readonly document: Document;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

async function openRequested(workspace: Workspace, folders: string[]): Promise<Opened[]> {
  const { files = [], piped, encoding } = workspace.options;
  const opened: Opened[] = [];
  for (const file of files) {
    const request: FileRequest = typeof file === "string" ? { path: file } : file;
    try {
      opened.push({ ...request, document: await openPath(workspace, request.path, encoding) });
    } catch (error) {
      if (error instanceof IsFolder) folders.push(request.path);
      else if (error instanceof Refusal) workspace.warn(error.message);
      else throw error;
    }
  }
  if (piped) {
    const { text, format, notice } = piped.content;
    const document = new Document(workspace, text, undefined, format);
    workspace.documents.splice(Math.min(piped.index, opened.length) + 1, 0, document);
    opened.push({ ...piped, document });
    if (notice) workspace.warn(notice);
  }
  return opened;
}

/** Does only what the first screen needs before `showFirstScreen`, and leaves the rest as a task. */
export async function startUp(workspace: Workspace, showFirstScreen: () => void): Promise<void> {
  const { options, documents, panes } = workspace;
  const folders: string[] = [];
  const [, opened] = await Promise.all([loadSettings(workspace), openRequested(workspace, folders)]);
  const blank = documents[0] as Document;
  if (documents.length > 1 && !blank.file && options.text === undefined) void workspace.remove(blank);
  for (const { document, line, column } of opened) {
    panes.active.show(document);
    // A place in a file that is still loading is gone to below.
    if (line !== undefined && !document.loading)
      await goToPosition(workspace.view, { line, column: column ?? 1 });
  }
  panes.active.show(documents[0] as Document);
  if (options.writeOnQuit) workspace.outputDocument = workspace.document;
  showFirstScreen();
  if (workspace.messages.shown.length === 0)
    workspace.messages.show(`${workspace.keyFor("help")} for help`, "hint");

  workspace.tasks.run(async () => {
    for (const { document, line, column } of opened) {
      const view = document.lastView;
      if (line !== undefined && view) await goToPosition(view, { line, column: column ?? 1 });
    }
    const placed = new Set(opened.filter(({ line }) => line !== undefined).map(({ document }) => document));
    for (const document of [...documents]) await settleIn(document, !placed.has(document));
    const [folder] = folders;
    if (folder !== undefined) await (await import("./disk/browsing.ts")).browse(workspace, folder);
    else if (options.stateFolder && !options.files?.length) {
      await (await import("./disk/recovery.ts")).offerOrphans(workspace);
    }
  });
}
