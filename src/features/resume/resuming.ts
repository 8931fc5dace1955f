import type { Document } from "../../editor/document.ts";
import { openPath } from "../../editor/opening.ts";
import type { Pane } from "../../editor/panes.ts";
import { arrange } from "../../editor/render.ts";
import { privacyIn, storeFolderOf, storeOptionsOf } from "../../editor/state-folder.ts";
import { Refusal, refusingAs, Stopped } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { isGone } from "../../files/store/catalog.ts";
import { readStamp } from "../../files/store/fingerprint.ts";
import { decodeRun, type LastRun, type Layout, type Place } from "../../files/store/last-run.ts";
import { Store } from "../../files/store/store.ts";
import { offsetOf } from "../../text/motions.ts";

/** As at any start, the features attach at once to this many buffers, and offer what a crash has left in them. */
const MAX_ATTACHED = 8;
const MAX_NAMED = 10;

type Opened = readonly (Document | undefined)[];

interface Gone {
  readonly name: string;
  readonly realPath: string;
}

async function readRun(workspace: Workspace): Promise<LastRun | undefined> {
  const folder = storeFolderOf(workspace);
  const bytes = await folder?.read(folder.runOf(folder.fs.resolve(".")));
  return bytes && decodeRun(bytes.subarray(0, bytes.indexOf(0x0a) + 1));
}

function listOf(files: readonly Gone[]): string {
  const names = files.slice(0, MAX_NAMED).map(({ name }) => name);
  return names.join(", ") + (files.length > MAX_NAMED ? ` and ${files.length - MAX_NAMED} more` : "");
}

/** These files are not opened, since their unsaved work would then be set aside, and not be offered if they came back. */
async function warnOfGone(workspace: Workspace, gone: readonly Gone[]): Promise<void> {
  workspace.warn(`No longer on disk: ${listOf(gone)}`);
  const options = storeOptionsOf(workspace);
  const store = options && new Store(options);
  const interrupted: Gone[] = [];
  for (const file of gone) if (await store?.wasInterrupted(file.realPath)) interrupted.push(file);
  if (interrupted.length > 0)
    workspace.warn(`For any unsaved changes from the crash, restore or open ${listOf(interrupted)}`);
}

async function openBuffers(workspace: Workspace, { buffers }: LastRun): Promise<Opened> {
  const { files, options } = workspace;
  const isPrivate = privacyIn(workspace);
  const opened: (Document | undefined)[] = [];
  const gone: Gone[] = [];
  for (const [index, { name, isNew, encoding, stamp }] of buffers.entries()) {
    const source = workspace.sourceFor(name);
    // Only the opening can tell anything of another machine's file.
    const { path = name, realPath = path } = source.connect ? {} : await source.locate(name);
    if (isPrivate(path) || isPrivate(realPath)) continue;
    if (!isNew && (await isGone(files, realPath))) {
      gone.push({ name, realPath });
      continue;
    }
    // A guess would forget the user's choice, and the work of a crash would not fit the text that it gives.
    const isSame = !isNew && !source.connect && stamp === (await readStamp(files.fs, realPath));
    const chosen = options.encoding ?? (isSame ? encoding : undefined);
    opened[index] = await openPath(workspace, name, chosen).catch((error) => {
      if (!(error instanceof Refusal) || error instanceof Stopped) throw error;
      return void workspace.warn(error.message);
    });
  }
  if (gone.length > 0) await warnOfGone(workspace, gone);
  return opened;
}

function goTo(view: View, [line, column, top]: Place): void {
  const { disk, workspace } = view.document;
  const go = () => {
    view.jumpTo(offsetOf(view.text, { line, column }));
    view.window.top = offsetOf(view.text, { line: top, column: 1 });
  };
  if (disk.isWhole) go();
  // No key waits for the count of a large file.
  else
    void workspace.tasks.background(
      Promise.resolve(disk.arriving).then(() => disk.isWhole && !view.hasMoved && go()),
    );
}

/** Leaves out the panes whose files are not open. */
function pruned(layout: Layout, opened: Opened): Layout | undefined {
  if (!("direction" in layout)) return opened[layout.buffer] && layout;
  const [first, second] = [pruned(layout.first, opened), pruned(layout.second, opened)];
  return first && second ? { ...layout, first, second } : (first ?? second);
}

/** Fills `pane` with the layout. Where the window has no room for a split, only its first half is shown. */
function fill(
  workspace: Workspace,
  pane: Pane,
  layout: Layout,
): [Pane, Extract<Layout, { buffer: number }>][] {
  if (!("direction" in layout)) return [[pane, layout]];
  const { panes } = workspace;
  panes.active = pane;
  arrange(workspace);
  const second = panes.canSplit(layout.direction) ? panes.split(layout.direction) : undefined;
  return [...fill(workspace, pane, layout.first), ...(second ? fill(workspace, second, layout.second) : [])];
}

export async function resumeRun(workspace: Workspace): Promise<void> {
  const { panes } = workspace;
  const run = await readRun(workspace).catch(refusingAs("Cannot resume the last run"));
  if (!run) throw new Refusal("There is no run to resume in this folder");
  const start = workspace.document;
  const named = workspace.documents.filter((document) => document.isPiped || !document.isUntouched);
  const opened = await openBuffers(workspace, run);
  const documents = opened.filter((document) => document !== undefined);
  if (documents.length === 0) return;
  if (!named.includes(start)) await workspace.remove(start);
  for (const document of documents.slice(0, MAX_ATTACHED)) await document.attachFeatures();

  const layout = pruned(run.layout, opened);
  const filled = layout ? fill(workspace, panes.active, layout) : [];
  const home = filled.find(([, { isActive }]) => isActive)?.[0] ?? panes.active;
  for (const [index, document] of opened.entries()) {
    const place = run.buffers[index]?.place;
    // A file that was named on the command line stays where that has put it.
    if (!document || !place || named.includes(document)) continue;
    home.show(document);
    goTo(home.view, place);
  }
  home.show(documents[0] as Document);
  for (const [pane, { buffer, place }] of filled) {
    const document = opened[buffer] as Document;
    panes.active = pane;
    pane.show(document);
    await document.attachFeatures();
    if (pane !== home || !named.includes(document)) goTo(pane.view, place);
  }
  panes.active = home;
  if (named[0]) home.show(named[0]);
}
