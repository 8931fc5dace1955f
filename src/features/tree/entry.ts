/** Renaming and deleting act on an entry of a folder. A link counts as itself, and not as what it leads to. */

import type { Document } from "../../editor/document.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { FileError } from "../../files/errors.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { isWithin, realPathOf } from "../../files/paths.ts";

export interface Entry {
  readonly path: string;
  /** The links in the folders above it are followed. */
  readonly realPath: string;
}

export async function entryAt(fs: FileSystem, path: string): Promise<Entry> {
  return { path, realPath: fs.resolve(await realPathOf(fs, fs.dirname(path)), fs.basename(path)) };
}

/** Gives the buffers whose names pass through the entry, or lead into it. */
export function documentsIn({ documents }: Workspace, { path, realPath }: Entry): Document[] {
  return documents.filter(
    ({ file }) =>
      file?.path && file.realPath && (isWithin(file.path, path) || isWithin(file.realPath, realPath)),
  );
}

/** The editor cannot do without these two folders. */
export async function requireDispensable(
  { files: { fs }, options }: Workspace,
  { realPath }: Entry,
): Promise<void> {
  const needed = { working: ".", state: options.stateFolder };
  for (const [name, folder] of Object.entries(needed)) {
    if (folder && isWithin(await realPathOf(fs, fs.resolve(folder)), realPath))
      throw new FileError("EBUSY", `the ${name} folder would go with it`);
  }
}
