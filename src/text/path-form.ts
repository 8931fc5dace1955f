/**
 * Inside the editor a path has forward slashes on every system: `/a/b`, and on Windows `C:/a/b` or `//server/share/a`.
 * The host brings names into that form. So the start of an absolute path tells which system's rules hold for it.
 */

const WINDOWS_ROOT = /^(?:[a-z]:|\/\/[^/]+\/[^/]+)(?=\/|$)/i;

/** Gives the drive or the share that an absolute path of Windows starts with, and "" for any other path. */
export const windowsRoot = (path: string): string => WINDOWS_ROOT.exec(path)?.[0] ?? "";

export const isWindowsPath = (path: string): boolean => WINDOWS_ROOT.test(path);

export const isAbsolutePath = (path: string): boolean => /^(?:[a-z]:)?\//i.test(path);

/** Brings a name of Windows into the editor's form. The prefix for long names goes, since Node.js adds it again. */
export const fromWindows = (name: string): string =>
  name
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/(?:UNC(\/)|(?=[a-z]:))/i, "$1$1")
    .replace(/^[a-z](?=:\/)/, (drive) => drive.toUpperCase());
