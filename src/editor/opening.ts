import { describeError } from "../files/errors.ts";
import { errorCode } from "../files/file-system.ts";
import { decodeBytes, type OpenedFile } from "../files/load.ts";
import { Document } from "./document.ts";
import { Refusal } from "./tasks.ts";
import type { Workspace } from "./workspace.ts";

export class IsFolder extends Refusal {}

/** Reads the rest of a large file in the background. */
async function loadRest(document: Document, rest: NonNullable<OpenedFile["rest"]>): Promise<void> {
  const { disk, name } = document;
  const notice = await disk.load(rest);
  if (disk.readFailure) document.warn(`Cannot read all of ${name}: ${disk.readFailure}`);
  else if (notice) document.warn(`${name}: ${notice}`);
}

/** Adds a file to the workspace's documents, unless it is among them. It shows nothing. */
export async function openPath(workspace: Workspace, name: string, encoding?: string): Promise<Document> {
  const source = workspace.sourceFor(name);
  const { tasks } = workspace;
  const file = await tasks.stoppable(source.locate(name));
  const open =
    file.realPath && workspace.documents.find((document) => document.file?.realPath === file.realPath);
  if (open) return open;
  const refuse = (error: unknown): never => {
    if (error instanceof Refusal) throw error;
    const Kind = errorCode(error) === "EISDIR" ? IsFolder : Refusal;
    throw new Kind(`Cannot open ${name}: ${describeError(error)}`);
  };
  const opened = await tasks.stoppable(source.open(file, { encoding })).catch(refuse);
  if (opened.pipe) {
    const { pipedDocument } = await import("./piped-document.ts");
    const bytes = await Promise.resolve().then(opened.pipe).catch(refuse);
    return workspace.add(await pipedDocument(workspace, bytes, encoding, { ...opened, source, file }));
  }
  const document = workspace.add(new Document(workspace, opened.text, { ...opened, source, file }));
  if (opened.rest) document.showWhile(loadRest(document, opened.rest));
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
  const makesWay =
    former.isUntouched && workspace.documents.length === 2 && former !== workspace.outputDocument;
  if (makesWay) await workspace.remove(former);
}

/** Opens a file, or goes to it if it is open. Only a command may call this. */
export async function visit(workspace: Workspace, name: string): Promise<Document> {
  const document = await openPath(workspace, name);
  await present(workspace, document);
  await document.attachFeatures();
  return document;
}

export async function openBytes(workspace: Workspace, name: string, content: Uint8Array): Promise<void> {
  const { text, format, notice } = await decodeBytes(content.slice(), { scheduler: workspace.host });
  await present(workspace, workspace.add(new Document(workspace, text, { file: { name }, format })));
  if (notice) workspace.warn(`${name}: ${notice}`);
  workspace.requestFrame();
}
