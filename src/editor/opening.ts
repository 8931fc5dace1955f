import { describeError, quietly } from "../files/errors.ts";
import { errorCode } from "../files/file-system.ts";
import { decodeBytes, type OpenedFile } from "../files/load.ts";
import { isDenial, sourceAfter } from "./denial.ts";
import { Document } from "./document.ts";
import { identityOf } from "./draft.ts";
import type { Denial, Location } from "./source.ts";
import { Refusal, refusingAs } from "./tasks.ts";
import type { Workspace } from "./workspace.ts";

export class IsFolder extends Refusal {}

const cannotOpen = (name: string, error: unknown) => `Cannot open ${name}: ${describeError(error)}`;

export class Denied extends Refusal {
  constructor(readonly denial: Denial) {
    super(cannotOpen(denial.file.name, denial.error));
  }
}

/** Reads the rest of a large file in the background. */
async function loadRest(document: Document, rest: NonNullable<OpenedFile["rest"]>): Promise<void> {
  const { disk, name } = document;
  const notice = await disk.load(rest);
  if (disk.readFailure) document.warn(`Cannot read all of ${name}: ${disk.readFailure}`);
  else if (notice) document.warn(`${name}: ${notice}`);
}

/** Closes what an opening holds, such as an unpacker, when the user has stopped waiting for it. */
async function abandon({ text, rest }: OpenedFile): Promise<void> {
  for (const source of text.sources()) source.release();
  await rest?.(
    () => {},
    () => true,
  );
}

/** Adds a file to the workspace's documents, unless it is among them. It shows nothing. */
export async function openPath(workspace: Workspace, name: string, encoding?: string): Promise<Document> {
  const source = workspace.sourceFor(name);
  const { tasks, progress } = workspace;
  const waitFor = <T>(work: Promise<T>) =>
    source.connect
      ? progress.track(`Reading ${name}`, () => "", tasks.stoppable(work))
      : tasks.stoppable(work);
  if (source.connect) await source.connect(name);
  const file = await waitFor(source.locate(name)).catch(refusingAs(`Cannot open ${name}`));
  const identity = identityOf(file);
  const open = identity && workspace.documents.find((document) => identityOf(document.file) === identity);
  if (open) return open;
  const refuse = (error: unknown): never => {
    if (error instanceof Refusal) throw error;
    if (isDenial(error)) throw new Denied({ verb: "open", source, file, error });
    const Kind = errorCode(error) === "EISDIR" ? IsFolder : Refusal;
    throw new Kind(cannotOpen(name, error));
  };
  const opening = source.open(file, { encoding });
  const opened = await waitFor(opening).catch((error) => {
    void quietly(opening.then(abandon));
    return refuse(error);
  });
  if (opened.pipe) {
    const { pipedDocument } = await import("./piped-document.ts");
    const bytes = await Promise.resolve().then(opened.pipe).catch(refuse);
    return workspace.add(await pipedDocument(workspace, bytes, encoding, { ...opened, source, file }));
  }
  return addOpened(workspace, { source, file }, opened);
}

function addOpened(workspace: Workspace, { source, file }: Location, opened: OpenedFile): Document {
  const document = workspace.add(new Document(workspace, opened.text, { ...opened, source, file }));
  if (opened.rest) document.showWhile(loadRest(document, opened.rest));
  if (opened.notice) workspace.warn(`${file.name}: ${opened.notice}`);
  workspace.log.write(
    "info",
    "files",
    () => `opened ${file.path ?? file.name}: ${opened.size} bytes of ${opened.format.encoding}`,
  );
  return document;
}

/** Opens a file with more rights, if the user wants that. Only a command may call this. */
export async function openDenied(workspace: Workspace, denial: Denial, encoding?: string): Promise<Document> {
  const { file } = denial;
  try {
    const source = await sourceAfter(workspace, denial);
    if (!source) throw denial.error;
    return addOpened(workspace, { source, file }, await source.open(file, { encoding }));
  } catch (error) {
    throw new Refusal(cannotOpen(file.name, error));
  }
}

/** Shows a document that was just opened. An untouched empty start makes way for it. */
export async function present(workspace: Workspace, document: Document): Promise<void> {
  const former = workspace.document;
  workspace.panes.active.show(document);
  const makesWay =
    former.isUntouched && workspace.documents.length === 2 && former !== workspace.outputDocument;
  if (makesWay) await workspace.remove(former);
}

/** Opens a file, or goes to it if it is open. Only a command may call this. */
export async function visit(workspace: Workspace, name: string): Promise<Document> {
  const document = await openPath(workspace, name).catch((error) => {
    if (error instanceof Denied) return openDenied(workspace, error.denial);
    throw error;
  });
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
