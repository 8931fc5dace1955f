/** The place in a file. It has a file of its own, so that a mere look neither hashes nor rewrites a history. */

import { divides } from "../../text/common-ends.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import { type History, pathBetween, type Revision } from "../../text/history.ts";
import type { Rope } from "../../text/rope.ts";
import { decodeValid, encode } from "../../text/utf8.ts";
import type { Folder } from "./folder.ts";

export async function readCursor(
  folder: Folder,
  path: string,
  text: Rope,
  outsideChange: EditDiff | undefined,
): Promise<number | undefined> {
  const bytes = await folder.read(folder.fileOf(path, "cursor"), 32);
  const stored = Number(bytes && /^\d+(?=\n)/.exec(decodeValid(bytes))?.[0]);
  if (Number.isNaN(stored)) return undefined;
  const cursor = Math.min(outsideChange?.mapPosition(stored) ?? stored, text.length);
  return divides(text, cursor) ? cursor - 1 : cursor;
}

export async function writeCursor(folder: Folder, path: string, cursor: number): Promise<void> {
  const file = folder.fileOf(path, "cursor");
  await folder.remove([file]);
  if (cursor > 0) folder.fs.writeNow(file, encode(`${cursor}\n`), 0);
}

/** Gives the place in one revision's text that `position` has in another's, or the start if either is pruned. */
export function carry(history: History, position: number, from: Revision, to: Revision): number {
  if (history.indexOf(from) < 0 || history.indexOf(to) < 0) return 0;
  const { undone, redone } = pathBetween(from, to);
  const common = undone.reduce((at, { diff }) => diff.invert().mapPosition(at), position);
  return redone.reduce((at, { diff }) => diff.mapPosition(at), common);
}
