import type { FileName } from "../../editor/draft.ts";
import { userAccess } from "../../editor/file-access.ts";
import type { Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { openFile, rereadFile } from "../../files/load.ts";
import { realPathOf } from "../../files/paths.ts";

async function locate(fs: FileSystem, name: string): Promise<FileName> {
  const path = fs.resolve(name);
  return { name, path, realPath: await realPathOf(fs, path) };
}

/** Makes the source for the host's file system. */
export function diskSource(workspace: Workspace, access = userAccess(workspace.files)): Source {
  const { files } = access;
  const pathOf = ({ name, path }: FileName) => path ?? files.fs.resolve(name);
  return {
    locate: (name) => locate(files.fs, name),
    open: (file, options) =>
      openFile(files, pathOf(file), { ...options, leavesPipes: workspace.options.isCommand }),
    reread: (file, known) => rereadFile(files, pathOf(file), known),
    write: (file, draft) => access.save(pathOf(file), draft),
    through: (other) => diskSource(workspace, other),
    watch: (file, listener) => files.fs.watch(pathOf(file), listener),
    browse: async (name) => (await import("./browsing.ts")).browse(workspace, name, files.fs),
  };
}
