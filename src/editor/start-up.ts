import { offsetOf, type Position } from "../text/motions.ts";
import { Document } from "./document.ts";
import { identityOf } from "./draft.ts";
import { Inflow } from "./inflow.ts";
import { Denied, IsFolder, openDenied, openPath, present } from "./opening.ts";
import type { FileRequest } from "./options.ts";
import { barOf } from "./render.ts";
import { loadSettings, reloadSettings } from "./settings-file.ts";
import type { Denial } from "./source.ts";
import { Refusal } from "./tasks.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** The features attach to this many documents at the start, and to each of the others when it is first shown. */
const MAX_ATTACHED_AT_START = 8;
/** Keys typed ahead wait this long for the plug-ins, since they may be a plug-in's keys. */
const PLUGIN_PATIENCE_MILLISECONDS = 1000;

interface Opened {
  readonly document: Document;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** The user can be asked about these only once there is a screen. */
interface Postponed {
  readonly folders: string[];
  readonly denied: (FileRequest & { readonly denial: Denial })[];
}

async function openRequested(workspace: Workspace, { folders, denied }: Postponed): Promise<Opened[]> {
  const { files = [], piped, encoding } = workspace.options;
  const opened: Opened[] = [];
  for (const file of files) {
    const request: FileRequest = typeof file === "string" ? { path: file } : file;
    try {
      opened.push({ ...request, document: await openPath(workspace, request.path, encoding) });
    } catch (error) {
      if (error instanceof IsFolder) folders.push(request.path);
      else if (error instanceof Denied) denied.push({ ...request, denial: error.denial });
      else if (error instanceof Refusal) workspace.warn(error.message);
      else throw error;
    }
  }
  if (piped) {
    const { content } = piped;
    const document =
      "text" in content
        ? new Document(workspace, content.text, { format: content.format, isPiped: true })
        : await (await import("./piped-document.ts")).pipedDocument(workspace, content, encoding);
    workspace.add(document, Math.min(piped.index, opened.length) + 1);
    opened.push({ ...piped, document });
    if ("text" in content && content.notice) workspace.warn(content.notice);
  }
  return opened;
}

/** The first screen does not wait for another machine, whose files are opened once Esc can stop that. */
function needsNetwork(workspace: Workspace): boolean {
  const { files = [] } = workspace.options;
  return files.some((file) => workspace.findSource(typeof file === "string" ? file : file.path)?.connect);
}

function showOpened(workspace: Workspace, opened: readonly Opened[]): void {
  const { options, panes } = workspace;
  const blank = workspace.documents[0] as Document;
  if (workspace.documents.length > 1 && !blank.file && options.text === undefined)
    void workspace.remove(blank);
  for (const { document, line, column = 1 } of opened) {
    panes.active.show(document);
    // A place that has not been read yet is gone to after the first screen.
    const { text, disk } = document;
    if (line === undefined) {
      if (options.follow && !disk.loading) workspace.view.jumpTo(text.length);
    } else if (disk.isWhole && (line < text.lineCount || !document.service(Inflow).isReading))
      workspace.view.jumpTo(offsetOf(text, { line, column }));
  }
  panes.active.show(workspace.documents[0] as Document);
}

/** Goes to the line that the caller has named, or under `follow` to the end. It never rejects. */
async function goToStart(view: View, { line, column = 1 }: Omit<Opened, "document">): Promise<void> {
  const { document } = view;
  const { workspace } = document;
  const inflow = document.service(Inflow);
  const goTo = (position: Position) =>
    inflow.isReading ? inflow.goTo(view, position) : view.goToPosition(position);
  const going =
    line !== undefined
      ? goTo({ line, column })
      : workspace.options.follow && document.withEnd(({ length }) => view.jumpTo(length));
  // Esc may stop the wait, after which the features still have to attach.
  await Promise.resolve(going).catch((error) => workspace.report(error));
}

async function offerDenied(workspace: Workspace, { denied }: Postponed): Promise<void> {
  for (const { denial, ...place } of denied) {
    if (workspace.documents.some(({ file }) => identityOf(file) === identityOf(denial.file))) continue;
    try {
      const document = await openDenied(workspace, denial, workspace.options.encoding);
      await present(workspace, document);
      await goToStart(workspace.view, place);
      await document.attachFeatures();
    } catch (error) {
      workspace.report(error);
    }
  }
}

/** Does all that the first screen did not need. It runs as a command does, since a feature may ask. */
async function finishStarting(workspace: Workspace, early: Opened[] | undefined, postponed: Postponed) {
  const { options, tasks } = workspace;
  const opened = early ?? (await openRequested(workspace, postponed));
  if (!early) showOpened(workspace, opened);
  // A setting or a key of a plug-in is no mistake, so the settings are read again once the plug-ins are there.
  const loading = options.loadPlugins?.(workspace).then(() => reloadSettings(workspace));
  if (loading) await tasks.briefly(tasks.background(loading), PLUGIN_PATIENCE_MILLISECONDS);
  for (const each of opened) {
    const view = each.document.lastView;
    if (view && !view.hasMoved) await goToStart(view, each);
  }
  for (const document of workspace.documents.slice(0, MAX_ATTACHED_AT_START)) await document.attachFeatures();
  await offerDenied(workspace, postponed);
  const [folder] = postponed.folders;
  if (folder !== undefined) await workspace.sourceFor(folder).browse?.(folder);
  for (const extension of workspace.registry.extensions) await extension.start?.(workspace);
}

/** Does only what the first screen needs before `showFirstScreen`, and leaves the rest as a task. */
export async function startUp(workspace: Workspace, showFirstScreen: () => void): Promise<void> {
  const { options } = workspace;
  const postponed: Postponed = { folders: [], denied: [] };
  if (workspace.log.problem) workspace.warn(`KIRO_LOG: ${workspace.log.problem}`);
  const [problems, opened] = await Promise.all([
    loadSettings(workspace),
    needsNetwork(workspace) ? undefined : openRequested(workspace, postponed),
  ]);
  if (!options.loadPlugins) for (const problem of problems) workspace.warn(problem);
  if (opened) showOpened(workspace, opened);
  for (const extension of workspace.registry.extensions) {
    const preparing = extension.prepare?.(workspace);
    if (preparing) await preparing;
  }
  workspace.begin();
  options.beforeScreen?.();
  showFirstScreen();
  const isMessageRowFree = workspace.messages.shown.length === 0 && !barOf(workspace.view, "idle");
  if (isMessageRowFree && workspace.registry.find("help"))
    workspace.messages.show(`${workspace.keyFor("help")} for help`, "hint");
  workspace.tasks.run(() => finishStarting(workspace, opened, postponed));
}
