/** The questions around a save. The writing itself is `files/save.ts`. */

import { encodeText } from "../../files/encode.ts";
import { describeError, UnencodableError } from "../../files/errors.ts";
import { errorCode } from "../../files/file-system.ts";
import { saveFile } from "../../files/save.ts";
import { positionOf } from "../../text/motions.ts";
import type { Document, FileName } from "../document.ts";
import { confirm } from "../layers/question.ts";
import { reloadIfSettings } from "../settings/load.ts";
import { applyProjectRules } from "../settings/project-rules.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { mayOverwrite, watchFile } from "./following.ts";
import { chooseFormat } from "./format-steps.ts";
import { fileNamed } from "./opening.ts";
import { askPath } from "./path-prompt.ts";
import { isPrivate, reviewPrivacy } from "./recovery.ts";
import { tidy } from "./tidying.ts";
import { confirmUnforeseen } from "./unforeseen.ts";

/** Keys typed ahead wait this long for a small save, since they may answer a question that it raises. */
const PATIENCE_MILLISECONDS = 250;
const SMALL_BYTES = 1 << 20;

type Target = Required<FileName>;

async function requireWhole(document: Document): Promise<void> {
  await document.loading;
  if (document.loadFailure) {
    throw new Refusal(`Cannot save ${document.name}: only a part of it was read (${document.loadFailure})`);
  }
}

/** Whether the user chose UTF-8 in place of an encoding that cannot hold the text. */
async function offerUtf8(document: Document, error: UnencodableError): Promise<boolean> {
  const { line, column } = positionOf(document.text, error.offset);
  const cause = `${error.message} (${error.character}) at ${line}:${column}`;
  if (!(await confirmUnforeseen(document.workspace, `${cause}. Save as UTF-8?`))) {
    document.lastView?.jumpTo(error.offset);
    document.workspace.warn(`Not saved: ${cause}`);
    return false;
  }
  chooseFormat(document, { ...document.format, encoding: "utf-8", bom: false });
  return true;
}

const causeOf = (target: Target, error: unknown) => `Cannot save ${target.name}: ${describeError(error)}`;

/** Names the cause, and offers a way on. Whether another try is worth it. */
async function remedy(document: Document, target: Target, error: unknown): Promise<boolean> {
  const { workspace } = document;
  const { fs } = workspace.files;
  if (error instanceof UnencodableError) return offerUtf8(document, error);
  let cause = causeOf(target, error);
  const folder = fs.dirname(target.path);
  if (errorCode(error) === "ENOENT" && !(await fs.stat(folder).catch(() => false))) {
    try {
      if (
        await confirmUnforeseen(workspace, `The folder ${fs.dirname(target.name)} does not exist. Create it?`)
      )
        return await fs.mkdir(folder).then(() => true);
    } catch (failure) {
      cause = causeOf(target, failure);
    }
  }
  workspace.warn(`${cause}. ${workspace.keyFor("save-as")} saves under another name`);
  return false;
}

/** Resolves when the file is written, or keys need not wait any longer. */
async function write(document: Document, target: Target, onFailure: (error: unknown) => Promise<void>) {
  const { workspace, buffer, format } = document;
  const { tasks, files, options } = workspace;
  const snapshot = buffer.snapshot();
  const recoveryFolder = isPrivate(document, target) ? undefined : options.stateFolder;
  document.saveFailure = undefined;
  if (snapshot.text.byteLength > SMALL_BYTES) workspace.messages.show(`Saving ${target.name}…`, "hint");
  const writing = document.onDisk(async () => {
    const started = workspace.host.now();
    await document.journal?.flush();
    const { stamp, bytes } = await saveFile(files, target.path, snapshot.text, format, {
      recoveryFolder,
    });
    const renamed = target.path !== document.file?.path;
    // A dangling link has a target only now.
    const file = await fileNamed(files.fs, target.name);
    const moved = renamed || file.realPath !== document.file?.realPath;
    if (moved) document.file = file;
    else document.detectLanguageIfPlain();
    document.fileIsReadOnly = false;
    if (moved) await reviewPrivacy(document);
    document.markOnDisk(snapshot, format, stamp);
    if (moved || !document.stopWatching) watchFile(document);
    workspace.say(`Saved ${target.name}: ${bytes} byte${bytes === 1 ? "" : "s"}`);
    workspace.log.write(
      "info",
      "files",
      () => `saved ${target.path} in ${Math.round(workspace.host.now() - started)} ms`,
    );
    await reloadIfSettings(workspace, file.realPath);
  });
  const done = tasks.background(
    writing.catch((error) => {
      document.saveFailure = causeOf(target, error);
      workspace.log.write("error", "files", () => `saving ${target.path}: ${errorCode(error)}`);
      tasks.runAtRest(() => (document.isClosed ? undefined : onFailure(error)));
    }),
  );
  if (snapshot.text.byteLength <= SMALL_BYTES) await tasks.briefly(done, PATIENCE_MILLISECONDS);
}

/** Another file than the document's own brings its project's rules, which a failure takes back. */
async function saveTo(document: Document, name: string, isOwn: boolean): Promise<void> {
  const { rules, format, formatChanged } = document;
  if (isOwn && !(await mayOverwrite(document))) return;
  // A link may lead elsewhere by now.
  const target = await fileNamed(document.workspace.files.fs, name);
  if (!isOwn) await applyProjectRules(document, target.path);
  const attempt = async (): Promise<void> => {
    await tidy(document);
    await write(document, target, async (error) => {
      if ((await remedy(document, target, error)) && (!isOwn || (await mayOverwrite(document))))
        return attempt();
      if (!isOwn) Object.assign(document, { rules, format, formatChanged });
    });
  };
  await attempt();
}

async function encoded(document: Document): Promise<Uint8Array[] | undefined> {
  const content: Uint8Array[] = [];
  try {
    for await (const batch of encodeText(document.text, document.format, document.workspace.host))
      content.push(...batch);
    return content;
  } catch (error) {
    if (!(error instanceof UnencodableError)) throw error;
    return (await offerUtf8(document, error)) ? encoded(document) : undefined;
  }
}

async function download(document: Document, askName: boolean): Promise<void> {
  const { workspace } = document;
  const name = askName || !document.file ? await askPath(workspace, "Save as: ") : document.name;
  if (!name) return;
  await tidy(document);
  const content = await encoded(document);
  if (!content) return;
  workspace.host.download?.(name, content);
  if (name !== document.file?.name) document.file = { name };
  document.markOnDisk(document.buffer.snapshot(), document.format, undefined);
  workspace.say(`Saved ${name}`);
}

async function askTarget(document: Document): Promise<Target | undefined> {
  const { workspace } = document;
  const { fs } = workspace.files;
  const name = await askPath(workspace, "Save as: ");
  if (!name) return undefined;
  const target = await fileNamed(fs, name);
  const existing = await fs.stat(target.path).catch(() => undefined);
  if (existing?.kind === "directory" || name.endsWith("/"))
    throw new Refusal(`Cannot save ${name}: it is a folder`);
  const isAnother = existing && target.realPath !== document.file?.realPath;
  return isAnother && !(await confirm(workspace, `${name} exists. Replace it?`)) ? undefined : target;
}

async function saveDocument(document: Document, askName: boolean): Promise<void> {
  const { workspace, file } = document;
  if (workspace.options.readOnly) throw new Refusal("The buffer is read-only");
  await requireWhole(document);
  if (!workspace.host.files && workspace.host.download) return download(document, askName);
  const target = askName || !file?.path ? await askTarget(document) : (file as Target);
  if (!target) return workspace.say("Not saved");
  await saveTo(document, target.name, target.realPath === file?.realPath);
}

export const save = ({ document }: Workspace): Promise<void> => saveDocument(document, false);
export const saveAs = ({ document }: Workspace): Promise<void> => saveDocument(document, true);

export async function saveAll(workspace: Workspace): Promise<void> {
  const modified = workspace.documents.filter((document) => document.modified);
  if (modified.length === 0) workspace.say("Nothing is unsaved");
  for (const document of modified) {
    if (!document.file) workspace.panes.active.show(document);
    await saveDocument(document, false);
  }
}

/** Whether the buffer can go to the pipe. It is asked while there is still a screen to ask on. */
export async function prepareOutput(document: Document): Promise<boolean> {
  await requireWhole(document);
  if (document.modified) await tidy(document);
  return (await encoded(document)) !== undefined;
}

/** Until all is written the quit does not count, so that a failure leaves the text recoverable. */
export async function writeOutput({ workspace, text, format }: Document): Promise<void> {
  workspace.ending = "end-of-input";
  for await (const batch of encodeText(text, format, workspace.host))
    await workspace.options.writeOnQuit?.(batch);
  workspace.ending = "quit";
}
