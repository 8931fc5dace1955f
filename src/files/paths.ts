import type { FileSystem } from "./file-system.ts";

/** A file that is not there is known by the real path of the nearest folder that is. */
export function realPathOf(fs: FileSystem, path: string): Promise<string> {
  const folder = fs.dirname(path);
  return fs.realpath(path).catch(async () => {
    // The dots after a missing folder lead nowhere, and must not come to name a file.
    if (folder === path || path.includes("/../") || path.endsWith("/..")) return path;
    return fs.resolve(await realPathOf(fs, folder), fs.basename(path));
  });
}

/** The store knows a file of another machine by its URL, which must not be looked up as a path here. */
export const isUrl = (path: string): boolean => /^\w+:\/\//.test(path);

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);

/** A path as the user would type it: from the working directory, if it lies below. */
export function shortName(fs: FileSystem, path: string): string {
  const here = fs.resolve(".");
  if (!path.startsWith(`${here}/`)) return path === here ? "." : path;
  // A prompt would take a folder that is named `~` for the home folder.
  return path.slice(here.length + 1).replace(/^~(?=\/|$)/, "./~");
}
