/**
 * These are the calls of `node:path`, for names in the editor's form (see text/path-form.ts). They are safe for a name that
 * is not UTF-8, for which Bun's own would give another name.
 */

import { fromWindows, isWindowsPath } from "../text/path-form.ts";
import { decode, encode, hasStandIn } from "../text/utf8.ts";
import { isWindows } from "./platform.ts";

const { posix, win32 } = process.getBuiltinModule("node:path");

function keepingBytes<Names extends string[]>(
  call: (...names: Names) => string,
): (...names: Names) => string {
  return (...names) => {
    if (!names.some(hasStandIn)) return call(...names);
    const asBytes = names.map((name) => Buffer.from(encode(name)).toString("latin1")) as Names;
    return decode(Buffer.from(call(...asBytes), "latin1"));
  };
}

const posixPath = {
  delimiter: ":",
  /** Takes a name from the user or the system. */
  normalize: (name: string) => name,
  isAbsolute: posix.isAbsolute,
  basename: keepingBytes((name: string) => posix.basename(name)),
  dirname: keepingBytes(posix.dirname),
  join: keepingBytes(posix.join),
  /** Both names must be absolute. */
  relative: keepingBytes(posix.relative),
};

export const windowsPath: typeof posixPath = {
  delimiter: ";",
  // A backslash in a URL belongs to a name on another machine.
  normalize: (name) => (/^\w{2,}:\/\//.test(name) ? name : fromWindows(name)),
  // Both `\a` and `C:a` depend on the working folder.
  isAbsolute: (name) => win32.isAbsolute(name) && isWindowsPath(fromWindows(name)),
  basename: (name) => win32.basename(name),
  dirname: (name) => fromWindows(win32.dirname(name)),
  join: (...names) => fromWindows(win32.join(...names)),
  relative: (from, to) => fromWindows(win32.relative(from, to)),
};

/** Windows takes `link/..` for nothing, so the disk need not be asked. */
export const resolveOnWindows = (...parts: string[]): string => fromWindows(win32.resolve(...parts));

export const path = isWindows ? windowsPath : posixPath;
