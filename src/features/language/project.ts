import type { Document } from "../../editor/document.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { installedCommand } from "./choosing.ts";
import { defaultServerOf } from "./server-table.ts";

const REPOSITORIES = [".git", ".hg", ".jj", ".svn"];

/** The user gives trust to a project, which is a server's command line and the folder that it is to work in. */
export interface Project {
  readonly root: string;
  readonly command: readonly string[];
}

export const sameCommand = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((word, index) => word === b[index]);

export const sameProject = (a: Project, b: Project): boolean =>
  a.root === b.root && sameCommand(a.command, b.command);

/**
 * Gives the nearest folder with a marker, or else the file's own. The search stops below the home folder: a
 * repository of dotfiles there must not make one trusted project of every download.
 */
async function findRoot(fs: FileSystem, file: string, markers: readonly string[]): Promise<string> {
  const home = await fs.realpath(fs.home).catch(() => fs.home);
  for (let at = fs.dirname(file); at !== home && at !== fs.dirname(at); at = fs.dirname(at)) {
    const found = await Promise.allSettled(markers.map((name) => fs.lstat(fs.resolve(at, name))));
    if (found.some(({ status }) => status === "fulfilled")) return at;
  }
  return fs.dirname(file);
}

/** A buffer has no project if it is no file, or if none of its language's servers is installed. */
export async function projectOf(document: Document): Promise<Project | undefined> {
  const path = document.file?.realPath;
  if (!path) return undefined;
  const markers = [...REPOSITORIES, ...(defaultServerOf(document.language.id)?.markers ?? [])];
  const root = await findRoot(document.workspace.files.fs, path, markers);
  const command = await installedCommand(document, root);
  return command && { command, root };
}
