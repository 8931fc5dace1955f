import { describeError } from "../../files/errors.ts";
import { errorCode, type FileSystem } from "../../files/file-system.ts";
import { decodeBytes, type OpenedFile, openFile } from "../../files/load.ts";
import { offsetOf, type Position } from "../../text/motions.ts";
import type { Rope } from "../../text/rope.ts";
import { Document, type FileName, wantsFinalBreak } from "../document.ts";
import { Refusal } from "../tasks.ts";
import type { View } from "../view.ts";
import type { Workspace } from "../workspace.ts";

/** What arrives is seldom in view, so it is not worth a frame each time. */
const LOADING_FRAME_MILLISECONDS = 200;

export class IsFolder extends Refusal {}

/** A file that is not there yet is known by its real folder. */
export async function fileNamed(fs: FileSystem, name: string): Promise<Required<FileName>> {
  const path = fs.resolve(name);
  const realPath = await fs
    .realpath(path)
    .catch(async () => fs.resolve(await fs.realpath(fs.dirname(path)), fs.basename(path)))
    .catch(() => path);
  return { name, path, realPath };
}

/** Reads the rest of a large file behind the user's back. */
function loadRest(document: Document, { rest }: OpenedFile): void {
  if (!rest) return;
  const { workspace, buffer } = document;
  let drawnAt = -Infinity;
  const append = (part: Rope) => {
    buffer.appendLoaded(part);
    if (workspace.host.now() - drawnAt < LOADING_FRAME_MILLISECONDS) return;
    drawnAt = workspace.host.now();
    workspace.requestFrame();
  };
  const reading = rest(append, () => document.isClosed).then(
    ({ notice }) => notice && workspace.warn(`${document.name}: ${notice}`),
    (error) => {
      document.loadFailure = describeError(error);
      if (!document.isClosed) workspace.warn(`Cannot read all of ${document.name}: ${document.loadFailure}`);
    },
  );
  document.loading = workspace.tasks.background(
    reading.then(() => {
      document.loading = undefined;
      document.endsInBreak = wantsFinalBreak(buffer.saved.text);
    }),
  );
}

/** Adds a file to the workspace's documents, unless it is among them. It shows nothing. */
export async function openPath(workspace: Workspace, name: string, encoding?: string): Promise<Document> {
  const { files, documents } = workspace;
  const file = await fileNamed(files.fs, name);
  const open = documents.find((document) => document.file?.realPath === file.realPath);
  if (open) return open;
  const opened = await openFile(files, file.path, { encoding }).catch((error) => {
    const Kind = errorCode(error) === "EISDIR" ? IsFolder : Refusal;
    throw new Kind(`Cannot open ${name}: ${describeError(error)}`);
  });
  const document = new Document(workspace, opened.text, file, opened.format);
  document.stamp = opened.stamp;
  document.fileIsReadOnly = opened.readOnly;
  documents.push(document);
  loadRest(document, opened);
  if (opened.notice) workspace.warn(`${name}: ${opened.notice}`);
  workspace.log.write(
    "info",
    "files",
    () => `opened ${file.path}: ${opened.size} bytes of ${opened.format.encoding}`,
  );
  return document;
}

/** Shows a document that was just opened. An untouched empty start makes way for it. */
async function present(workspace: Workspace, document: Document): Promise<void> {
  const former = workspace.document;
  workspace.panes.active.show(document);
  const untouched = !former.file && former.text.length === 0 && former.buffer.history.revisions.length === 1;
  if (document.file && untouched && workspace.documents.length === 2 && former !== workspace.outputDocument) {
    await workspace.remove(former);
  }
}

/** Opens a file, or goes to it if it is open. Only for use within a command. */
export async function visit(workspace: Workspace, name: string): Promise<Document> {
  const document = await openPath(workspace, name);
  await present(workspace, document);
  await settleIn(document, true);
  return document;
}

export async function openBytes(workspace: Workspace, name: string, content: Uint8Array): Promise<void> {
  const { text, format, notice } = await decodeBytes(content.slice(), { scheduler: workspace.host });
  const document = new Document(workspace, text, { name }, format);
  workspace.documents.push(document);
  await present(workspace, document);
  if (notice) workspace.warn(`${name}: ${notice}`);
  workspace.requestFrame();
}

/**
 * All that a new document needs but its first screen does not: project rules, a watch, its history.
 * Does nothing the second time. Only for use within a command, as it may ask about recovery.
 */
export async function settleIn(document: Document, restoreCursor: boolean): Promise<void> {
  const { workspace } = document;
  if (document.isSettled) return;
  document.isSettled = true;
  if (workspace.host.programs)
    void workspace.tasks.background((await import("../language/resume.ts")).resumeServer(document));
  if (document.file?.path) {
    await (await import("../settings/project-rules.ts")).applyProjectRules(document);
    (await import("./following.ts")).watchFile(document);
  }
  if (workspace.options.stateFolder)
    await (await import("./recovery.ts")).keepHistory(document, restoreCursor);
  // The file may have changed before the watch began.
  if (document.file?.path)
    void workspace.tasks.background((await import("./following.ts")).followFile(document));
}

export async function goToPosition(view: View, position: Position): Promise<void> {
  if (position.line >= view.text.lineCount) await view.document.loading;
  view.jumpTo(offsetOf(view.text, position));
}
