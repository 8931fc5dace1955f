/**
 * Changes one file as a user would: in its buffer, as one step, and then by the usual save. A file that is not open gets
 * a buffer that is never shown. Nothing is tidied, so that no other byte changes and the step can be taken back exactly.
 */

import { Document } from "../../editor/document.ts";
import { lineBreakOf } from "../../editor/draft.ts";
import { ChangedOnDisk } from "../../editor/save-request.ts";
import type { Location } from "../../editor/source.ts";
import { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { FileError } from "../../files/errors.ts";
import type { FileFormat } from "../../files/format.ts";
import { formatStamp } from "../../files/stamp.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { whole } from "./reading.ts";
import { holdsVersion, type Version, versionOf } from "./versions.ts";

export interface FileChange {
  readonly name: string;
  /** The file is left alone unless it is this version. */
  readonly version: Version;
  /** An earlier change has written the file in this format. */
  readonly format: FileFormat | undefined;
  /** This names the step in the file's history. */
  readonly kind: string;
  /** Gives nothing if the text is not what it should be. */
  diffFor(text: Rope, lineBreak: string): EditDiff | undefined;
}

export interface Changed {
  readonly version: Version;
  readonly format: FileFormat;
  readonly diff: EditDiff;
  /** The file's buffer had other changes, which have been saved too. */
  readonly hadUnsaved: boolean;
}

const hasChanged = () => new FileError("ESTALE", "it has changed since");
const isGone = () => new FileError("ENOENT", "it is gone");

/** A change may have deleted all that showed a file's encoding or line ends, which a later one must bring back. */
function formatFor({ disk: { format }, text }: Document, former = format.onDisk): FileFormat {
  if (format.isUnsaved) return format.current;
  const { onDisk } = format;
  const isAscii = text.byteLength === text.length && text.invalidBytes === 0;
  const showsNoEncoding = isAscii && onDisk.encoding === "utf-8" && !onDisk.bom && !former.bom;
  const { encoding, bom } = showsNoEncoding ? former : onDisk;
  return { encoding, bom, lineEnding: (text.lineCount > 1 ? onDisk : former).lineEnding };
}

async function changeIn(
  document: Document,
  { source, file }: Location,
  change: FileChange,
): Promise<Changed> {
  const { buffer, disk, workspace } = document;
  if (disk.isReadOnly || document.overrides.readOnly || source.takesTerminal)
    throw new FileError("EACCES", "it is read-only");
  await disk.loading;
  const { state } = await disk.check();
  if (state === "missing" && disk.status !== "new") throw isGone();
  if (state === "changed" || !(await holdsVersion(document, change.version))) throw hasChanged();
  const format = formatFor(document, change.format);
  const diff = change.diffFor(document.text, lineBreakOf(format));
  if (!diff) throw hasChanged();
  const hadUnsaved = document.modified;
  const { revision: former } = buffer.snapshot();
  buffer.edit(document.stepFor(diff, change.kind));
  const { text } = document;
  const result = await disk.save({ source, file, format, isExact: true });
  if (result.kind === "failed") {
    // A save can fail after the file has been replaced, when its folder cannot be synced.
    const found = await source.reread(file, { text, format, stamp: undefined }).catch(() => undefined);
    if (found?.state !== "same") {
      buffer.goTo(former);
      throw result.error instanceof ChangedOnDisk ? hasChanged() : result.error;
    }
  }
  return { version: await versionOf(workspace.files, text), format, diff, hadUnsaved };
}

/** Rejects with the cause if the file, and any buffer of it, is as it was. */
export async function changeFile(workspace: Workspace, change: FileChange): Promise<Changed> {
  const { fs } = workspace.files;
  const source = workspace.sourceFor(change.name);
  const file = await source.locate(change.name);
  const stat = await fs.stat(file.path ?? change.name).catch(() => undefined);
  const stamp = stat && formatStamp(stat);
  const { documents } = workspace;
  // A hard link has another path, but the same stamp.
  const open =
    documents.find((document) => document.file?.realPath === file.realPath) ??
    documents.find(({ disk }) => disk.stamp === stamp);
  if (open?.file && open.disk.source)
    return changeIn(open, { source: open.disk.source, file: open.file }, change);
  if (stat?.kind !== "file") throw isGone();
  const opened = await whole(await source.open(file, { encoding: change.format?.encoding }));
  const document = new Document(workspace, opened.text, { ...opened, source, file, isUnseen: true });
  // The view carries the cursor that the store keeps for the file.
  new View(document);
  try {
    await document.attachFeatures();
    await document.parts.ready();
    return await changeIn(document, { source, file }, change);
  } finally {
    await document.close("discard");
    document.disk.release();
  }
}
