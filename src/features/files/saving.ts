/** These are the questions around a save. Its rules are in editor/file-state.ts, and the writing in files/save.ts. */

import { isDenial, sourceAfter } from "../../editor/denial.ts";
import type { Document } from "../../editor/document.ts";
import { type FileName, identityOf } from "../../editor/draft.ts";
import { Inflow } from "../../editor/inflow.ts";
import { ChangedOnDisk, type SaveRequest, type SaveResult } from "../../editor/save-request.ts";
import type { Source } from "../../editor/source.ts";
import { Refusal, refusingAs, Stopped } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError, UnencodableError } from "../../files/errors.ts";
import { errorCode } from "../../files/file-system.ts";
import { counted } from "../../text/plural.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { askPath } from "../../ui/path-prompt.ts";
import { confirm, confirmUnforeseen } from "../../ui/question.ts";
import { downloadSource, offerUtf8, UTF8 } from "./output.ts";
import { askAboutDisk, merge } from "./reloading.ts";

/** Keys typed ahead wait this long for a small save, since they may answer a question that it raises. */
const PATIENCE_MILLISECONDS = 250;
const SMALL_BYTES = 1 << 20;

interface Attempt extends Pick<SaveRequest, "format" | "onWritten"> {
  readonly source: Source;
  readonly name: string;
  /** The document's own file is checked for changes. About another, the user has been asked already. */
  readonly isOwn: boolean;
  /** The document had this path or URL when the save was asked for. */
  readonly formerPath?: string | undefined;
  /** No key waits for another machine, so only the save itself looks for changes, and fails if there are any. */
  readonly isUnchecked?: boolean;
  /** The file has changed again under an earlier attempt, so a yes now covers whatever it comes to hold. */
  readonly keepsChanging?: boolean;
  /** The user has let an earlier attempt replace this, and is not asked again. */
  readonly replaces?: SaveRequest["replaces"];
  /** The command waits for the save and for any remedy, since it goes on only if they succeed. */
  readonly isAwaited?: boolean;
}

const placeOf = ({ file }: Document): string | undefined => file?.path ?? file?.remote?.url;

type Failure = Extract<SaveResult, { kind: "failed" }>;

function locate({ tasks }: Workspace, source: Source, name: string): Promise<FileName> {
  return tasks.stoppable(source.locate(name)).catch(refusingAs(`Cannot save ${name}`));
}

/** Resolves to what the save may replace, or to "nothing" if the user does not want it to go on. */
async function mayReplace(
  document: Document,
  attempt: Attempt,
): Promise<SaveRequest["replaces"] | "nothing"> {
  const { workspace, disk } = document;
  if (attempt.replaces || attempt.isUnchecked) return attempt.replaces;
  if (!attempt.isOwn) return workspace.tasks.stoppable(disk.idle()).then(() => "anything");
  const found = await document.whileComparing(disk.check().catch(describeError));
  if (typeof found === "string") {
    const text = `Cannot read ${document.name}: ${found}. Save all the same?`;
    return (await confirmUnforeseen(workspace, text)) ? "anything" : "nothing";
  }
  if (found.state !== "changed") return undefined;
  const answer = await askAboutDisk(document, found, `${document.name} changed on disk. Overwrite?`);
  if (answer === "merge") await merge(document, found);
  if (answer !== "yes") return "nothing";
  return attempt.keepsChanging ? "anything" : found;
}

/** `remedy` may answer these with a question, and until that is declined the save has not failed in the user's eyes. */
const mayHaveRemedy = (error: unknown): boolean =>
  error instanceof ChangedOnDisk ||
  error instanceof UnencodableError ||
  errorCode(error) === "ENOENT" ||
  isDenial(error);

/** Names the cause of a failure and offers a way on. Resolves to the next attempt, if there is to be one. */
async function remedy(
  document: Document,
  attempt: Attempt,
  { error, draft }: Failure,
  { file, replaces }: SaveRequest,
): Promise<Attempt | undefined> {
  const { workspace } = document;
  if (error instanceof Stopped) return void workspace.warn(`Stopped; ${attempt.name} is as it was`);
  if (error instanceof ChangedOnDisk)
    return { ...attempt, isUnchecked: false, keepsChanging: !attempt.isUnchecked, replaces: undefined };
  if (error instanceof UnencodableError)
    return (await offerUtf8(document, draft, error)) ? { ...attempt, format: UTF8 } : undefined;
  let cause = error;
  const lacksFolder = errorCode(error) === "ENOENT" && workspace.host.files;
  const fs = lacksFolder ? (await workspace.filesFor(attempt.name)).fs : undefined;
  const folder = fs?.dirname(fs.resolve(attempt.name));
  if (fs && folder && !(await fs.stat(folder).catch(() => false))) {
    try {
      if (
        await confirmUnforeseen(
          workspace,
          `The folder ${fs.dirname(attempt.name)} does not exist. Create it?`,
        )
      )
        return await fs.mkdir(folder).then(() => attempt);
    } catch (failure) {
      cause = failure;
    }
  }
  if (isDenial(cause)) {
    const { source, isOwn } = attempt;
    const details = { isOwn, formerSource: document.disk.source, makesFolder: cause !== error };
    try {
      const stronger = await sourceAfter(workspace, { verb: "save", source, file, error: cause, ...details });
      if (stronger) return { ...attempt, source: stronger, replaces };
    } catch (failure) {
      cause = failure;
    }
  }
  const advice = `${workspace.keyFor("save-as")} saves under another name`;
  workspace.warn(`Cannot save ${attempt.name}: ${describeError(cause)}. ${advice}`);
  return undefined;
}

/** Resolves when the file is written, or when keys need not wait any longer. */
async function saveAttempt(document: Document, attempt: Attempt): Promise<void> {
  const { workspace } = document;
  const { tasks, host, log, progress } = workspace;
  const { source, name, format, onWritten } = attempt;
  const replaces = await mayReplace(document, attempt);
  if (replaces === "nothing") return;
  // The check was of the document's present file, so it says nothing of a name that it has left.
  if (attempt.isOwn && placeOf(document) !== attempt.formerPath) return;
  // A link may lead elsewhere by now.
  const file = (attempt.isUnchecked && document.file) || (await locate(workspace, source, name));
  const isSmall = document.text.byteLength <= SMALL_BYTES;
  if (!isSmall || file.remote) workspace.messages.show(`Saving ${name}…`, "hint");
  const started = host.now();
  const { byteLength } = document.text;
  const stopIfAsked = tasks.interruptible();
  let written = 0;
  const onProgress = (bytes: number) => {
    written = bytes;
    if (!isSmall) stopIfAsked();
  };
  const request = { source, file, replaces, format, onWritten, onProgress };
  const writing = document.disk.save(request);
  const saving = (
    isSmall ? writing : progress.track(`Saving ${name}`, () => written / byteLength, writing)
  ).then((result) => {
    if (result.kind === "saved") {
      workspace.say(`Saved ${name}: ${counted(result.bytes, "byte")}`);
      log.write(
        "info",
        "files",
        () => `saved ${file.path ?? name} in ${Math.round(host.now() - started)} ms`,
      );
      return;
    }
    log.write("error", "files", () => `saving ${file.path ?? name}: ${errorCode(result.error)}`);
    const startOffer = () => (mayHaveRemedy(result.error) ? document.disk.saves.offeringRemedy() : undefined);
    const retry = async (endOffer: Cancel | undefined) => {
      try {
        const next = document.isClosed ? undefined : await remedy(document, attempt, result, request);
        if (next) await saveAttempt(document, next);
      } finally {
        endOffer?.();
      }
    };
    // After an Esc, nobody calls the retry of an awaited save, so its offer must not start here.
    if (attempt.isAwaited) return () => retry(startOffer());
    const endOffer = startOffer();
    return tasks.runAtRest(() => retry(endOffer));
  });
  if (attempt.isAwaited) return (await tasks.stoppable(saving))?.();
  const done = tasks.background(saving);
  if (source.takesTerminal) await done;
  else if (isSmall && !file.remote) await tasks.briefly(done, PATIENCE_MILLISECONDS);
}

function sourceFor(workspace: Workspace, name: string): Source {
  const { files, download } = workspace.host;
  return !files && download ? downloadSource(workspace) : workspace.sourceFor(name);
}

/** A file has one buffer, so another that has the name closes once its file has been replaced. */
async function askNewName(document: Document): Promise<Attempt | undefined> {
  const { workspace } = document;
  const isNano = document.settings.keymap === "nano";
  const name = await (isNano
    ? askPath(workspace, "File Name to Write: ", document.file?.name)
    : askPath(workspace, "Save as: "));
  if (!name) return undefined;
  const source = sourceFor(workspace, name);
  const fs = (await source.connect?.(name)) ?? workspace.host.files;
  const identity = identityOf(await locate(workspace, source, name));
  const looking = identity ? fs?.stat(fs.resolve(name)).catch(() => undefined) : undefined;
  const existing = looking && (await workspace.tasks.stoppable(looking));
  if (existing?.kind === "directory" || name.endsWith("/"))
    throw new Refusal(`Cannot save ${name}: it is a folder`);
  if (!identity || identity === identityOf(document.file))
    return { source, name, isOwn: identity !== undefined };
  // nano asks this too, and its users answer before they look.
  if (isNano && document.file && !(await confirm(workspace, "Save under a different name?")))
    return undefined;
  const other = workspace.documents.find(({ file }) => identityOf(file) === identity);
  const otherText = other?.text;
  const text = other?.modified
    ? `${name} is open with unsaved changes. Discard them, and replace it?`
    : existing && `${name} exists. Replace it?`;
  if (text && !(await confirm(workspace, text))) return undefined;
  const onWritten = async () => {
    if (!other || other.isClosed || other === workspace.outputDocument) return;
    if (!other.modified || other.text === otherText) await workspace.remove(other);
  };
  return { source, name, isOwn: false, onWritten };
}

async function saveDocument(document: Document, asksName: boolean, isAwaited = false): Promise<void> {
  const { workspace } = document;
  if (workspace.options.readOnly) throw new Refusal("The buffer is read-only");
  const [saveOwnWay] = document.parts.collect((part) => part.saving);
  if (saveOwnWay) return saveOwnWay(asksName);
  const isUnchecked = !asksName && document.file?.remote !== undefined;
  // A save that is under way may give the document another name.
  if (!isUnchecked) await workspace.tasks.stoppable(document.disk.idle());
  const { file } = document;
  const formerPath = placeOf(document);
  const source = sourceFor(workspace, file?.name ?? "");
  if (file && !document.disk.isWhole) await source.connect?.(file.name);
  await document.wholeText("save");
  // Content that was handed to the editor has a name, but no place in the file system.
  const hasPlace = file && (formerPath !== undefined || !workspace.host.files);
  const attempt =
    hasPlace && !asksName ? { source, name: file.name, isOwn: true } : await askNewName(document);
  if (!attempt) return workspace.say("Not saved");
  await document.service(Inflow).catchUp();
  await saveAttempt(document, { ...attempt, formerPath, isUnchecked, isAwaited });
}

/** Resolves when the document has been saved, or when it is clear that it will not be. */
export const saveAndWait = (document: Document, asksName: boolean): Promise<void> =>
  saveDocument(document, asksName, true);

export const save = ({ document }: Workspace): Promise<void> => saveDocument(document, false);
export const saveAs = ({ document }: Workspace): Promise<void> => saveDocument(document, true);

export async function saveAll(workspace: Workspace): Promise<void> {
  const modified = workspace.documents.filter((document) => document.modified);
  if (modified.length === 0) workspace.say("Nothing is unsaved");
  for (const document of modified) {
    if (document.isClosed) continue;
    if (!document.file) workspace.panes.active.show(document);
    await saveDocument(document, false);
  }
}
