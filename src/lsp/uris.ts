/** A URI spells a name's bytes, so a stand-in in a path is the one byte that it stands for. */

import { fromWindows, isWindowsPath, windowsRoot } from "../text/path-form.ts";
import { decode, encode } from "../text/utf8.ts";

const percentEncoded = (text: string): string =>
  Array.from(encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");

const percentDecoded = (run: string): string =>
  decode(Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16)));

const escaped = (path: string): string => path.replace(/[^\w/.!~*'()-]+/g, percentEncoded);

export function uriOf(path: string): string {
  if (!isWindowsPath(path)) return `file://${escaped(path)}`;
  return path.startsWith("//")
    ? `file:${escaped(path)}`
    : `file:///${path.slice(0, 2)}${escaped(path.slice(2))}`;
}

/** Windows would log in to any machine that a path names, so the only share that counts is that of `known`. */
function onWindows(host: string, path: string, known: string): string | undefined {
  const whole = fromWindows(host ? `//${host}${path}` : path.replace(/^\/(?=[a-z]:\/)/i, ""));
  const [root, knownRoot] = [windowsRoot(whole), windowsRoot(known)];
  if (root.toLowerCase() === knownRoot.toLowerCase()) return knownRoot + whole.slice(root.length);
  return root.endsWith(":") && !root.startsWith("//") ? whole : undefined;
}

/** Undefined for anything but a file of this machine. `known` is any path there, and tells which system it has. */
export function pathOf(uri: string, known = "/"): string | undefined {
  const [, host = "", path] = /^file:(?:\/\/([^/]*)|(?!\/\/))(\/.*)$/is.exec(uri) ?? [];
  if (path === undefined || /%(?![\da-f]{2})/i.test(host + path)) return undefined;
  const unescaped = (text: string) => text.replace(/(?:%[\da-f]{2})+/gi, percentDecoded);
  const otherHost = /^localhost$/i.test(host) && !/^\/\/localhost\//i.test(known) ? "" : unescaped(host);
  if (isWindowsPath(known)) return onWindows(otherHost, unescaped(path), known);
  return otherHost || path.startsWith("//") ? undefined : unescaped(path);
}
