/** A URI spells a name's bytes, so a stand-in in a path is the one byte that it stands for. */

import { decode, encode } from "../text/utf8.ts";

const percentEncoded = (text: string): string =>
  Array.from(encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");

const percentDecoded = (run: string): string =>
  decode(Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16)));

export function uriOf(path: string): string {
  return `file://${path.replace(/[^\w/.!~*'()-]+/g, percentEncoded)}`;
}

/** Undefined for anything but a file of this machine. */
export function pathOf(uri: string): string | undefined {
  const [, path] = /^file:(?:\/\/(?:localhost)?)?(\/(?!\/).*)$/is.exec(uri) ?? [];
  if (path === undefined || /%(?![\da-f]{2})/i.test(path)) return undefined;
  return path.replace(/(?:%[\da-f]{2})+/gi, percentDecoded);
}
