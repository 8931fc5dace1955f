/** Says what of this run is worth resuming. */

import type { Document } from "../../editor/document.ts";
import { identityOf } from "../../editor/draft.ts";
import { Pane, type PaneTree } from "../../editor/panes.ts";
import { isPrivate } from "../../editor/state-folder.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { isForOneUse } from "../../files/one-use.ts";
import { isWithin } from "../../files/paths.ts";
import { type LastRun, type Layout, MAX_BUFFERS, type Place } from "../../files/store/last-run.ts";
import { namesInTemporaryFolders } from "../../files/temporary-folders.ts";
import { positionOf } from "../../text/motions.ts";

function isResumable(document: Document): boolean {
  const { file, disk, modified, namesPipe, workspace } = document;
  if (!identityOf(file) || namesPipe || isForOneUse(file?.path) || isPrivate(document)) return false;
  return disk.status !== "new" || (modified && workspace.ending !== "quit");
}

/** Programs such as `crontab` and `fc` hand the editor a temporary file, wherever they are called. */
function isHandedOver({ file, workspace }: Document): boolean {
  const { fs } = workspace.files;
  const path = file?.realPath ?? "";
  return namesInTemporaryFolders(path, fs.temporaryFolder).length > 0 && !isWithin(path, fs.resolve("."));
}

/** Beyond the counted part of a large file there are no line numbers. */
function placeOf(view: View | undefined): Place {
  if (!view || view.cursor > view.text.countedLength) return [1, 1, 1];
  const { text, cursor, window } = view;
  const { line, column } = positionOf(text, cursor);
  return [line, column, text.lineOf(Math.min(window.top, text.countedLength)) + 1];
}

function layoutOf(tree: PaneTree, documents: readonly Document[], active: Pane): Layout | undefined {
  if (tree instanceof Pane) {
    const buffer = documents.indexOf(tree.view.document);
    // A panel that has a pane to itself, as the preview does, leaves no copy of its neighbour behind.
    if (buffer < 0 || (tree.panel && tree !== active)) return undefined;
    return { buffer, place: placeOf(tree.view), isActive: tree === active };
  }
  const [first, second] = [layoutOf(tree.first, documents, active), layoutOf(tree.second, documents, active)];
  return first && second ? { direction: tree.direction, first, second } : (first ?? second);
}

/** Gives nothing for a run that is to leave the last one's record alone. */
export function describeRun({ documents: all, panes }: Workspace): LastRun | undefined {
  const isShown = (document: Document) => panes.all.some(({ view }) => view.document === document);
  const resumable = all.filter(isResumable);
  const room = MAX_BUFFERS - panes.all.length;
  const documents = resumable.filter((document, index) => index < room || isShown(document));
  if (documents.every(isHandedOver)) return undefined;
  const buffers = documents.map(({ name, disk, lastView }) => ({
    name,
    isNew: disk.status === "new",
    place: placeOf(lastView),
    encoding: disk.format.onDisk.encoding,
    stamp: disk.stamp,
  }));
  const alone = { buffer: 0, place: placeOf(documents[0]?.lastView), isActive: true };
  return { buffers, layout: layoutOf(panes.tree, documents, panes.active) ?? alone };
}
