/**
 * A name is bytes, and the kernel resolves it. In the editor it is a string with a stand-in for each byte that is
 * not UTF-8 (see text/utf8.ts). Node.js puts U+FFFD for such a byte, which names another file, so a name
 * that holds U+FFFD is asked for again as bytes. Any other name costs no further call.
 */

import fs from "node:fs";
import { decode, encode, hasStandIn } from "../text/utf8.ts";
import { path, resolveOnWindows } from "./path.ts";
import { isWindows } from "./platform.ts";

/** The kernel finds no name below a folder that has been removed, and without /proc it finds none here either. */
const REMOVED_FOLDER = "/proc/self/cwd";

export const AS_BYTES = { encoding: "buffer" } as const;

/** Whether Node.js may have lost bytes when it made this string. On Windows a name is not bytes. */
export const mayBeGarbled = (name: string): boolean => name.includes("\ufffd") && !isWindows;

/** Every name that goes to `node:fs` must pass through here. */
export function systemPath(name: string): string | Buffer {
  return hasStandIn(name) ? Buffer.from(encode(name)) : name;
}

export function realpathNow(name: string): string {
  const real = fs.realpathSync.native(systemPath(name));
  return mayBeGarbled(real)
    ? decode(fs.realpathSync.native(systemPath(name), AS_BYTES))
    : path.normalize(real);
}

/** Undefined if the folder has been removed. */
export function workingFolder(): string | undefined {
  try {
    const folder = process.cwd();
    return mayBeGarbled(folder) ? realpathNow(".") : path.normalize(folder);
  } catch {
    return undefined;
  }
}

/** Where `folder/..` leads. If it leads nowhere, the dots stay, so that using the name fails as it does for `cat`. */
function parentOf(folder: string): string {
  if (folder === "") return "";
  const dotted = `${folder}/..`;
  try {
    const isPlain = !folder.endsWith("/..") && fs.lstatSync(systemPath(folder)).isDirectory();
    return isPlain ? folder.slice(0, folder.lastIndexOf("/")) : realpathNow(dotted).replace(/^\/$/, "");
  } catch {
    return dotted;
  }
}

/** This differs from `path.resolve` in asking the disk about `..`, which leads elsewhere after a link. */
export function resolvePath(...parts: string[]): string {
  if (isWindows) return resolveOnWindows(...parts);
  const start = parts.findLastIndex((part) => part.startsWith("/"));
  const whole = start < 0 ? [workingFolder() ?? REMOVED_FOLDER, ...parts] : parts.slice(start);
  let resolved = "";
  for (const name of whole.join("/").split("/")) {
    if (name === "..") resolved = parentOf(resolved);
    else if (name !== "" && name !== ".") resolved += `/${name}`;
  }
  return resolved || "/";
}
