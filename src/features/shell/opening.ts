/** Goes from a line of output to the file that it names. */

import { visit } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { withoutCodes } from "../../text/color-codes.ts";
import type { Rope } from "../../text/rope.ts";
import { folderAfter, type Location, locationsIn } from "./locations.ts";

const MAX_LINE_LENGTH = 4096;
const MAX_LOOK_BACK = 1 << 20;
/** The search for the first location gives up after this many lines, or this many that only look like one. */
const SEARCHED = { lines: 2000, misses: 50 };

function locationsAt(fs: FileSystem, text: Rope, offset: number): Location[] {
  const from = text.lineStartAt(offset);
  const to = Math.min(text.lineEndAt(offset), from + MAX_LINE_LENGTH);
  const cursor = withoutCodes(text.slice(from, Math.min(offset, to))).length;
  return locationsIn(withoutCodes(text.slice(from, to)), cursor, fs.home);
}

/** Gives the first that names a regular file. Any other name would open an empty buffer, or wait on a device. */
async function existing(fs: FileSystem, text: Rope, offset: number, locations: readonly Location[]) {
  const folder = folderAfter(text.slice(offset - MAX_LOOK_BACK, offset));
  for (const location of locations) {
    for (const name of folder ? [fs.resolve(folder, location.name), location.name] : [location.name]) {
      const found = await fs.stat(fs.resolve(name)).catch(() => undefined);
      if (found?.kind === "file") return { ...location, name: fs.normalize?.(name) ?? name };
    }
  }
  return undefined;
}

export async function openLocation({ document: { workspace }, text, cursor }: View): Promise<void> {
  const locations = locationsAt(workspace.files.fs, text, cursor);
  if (locations.length === 0) throw new Refusal("This line has no FILE:LINE");
  const location = await workspace.tasks.stoppable(existing(workspace.files.fs, text, cursor, locations));
  if (!location) throw new Refusal("This line names no file that exists");
  await visit(workspace, location.name);
  await workspace.view.goToPosition(location);
}

/** Gives the start of the first line that `openLocation` would open. */
export async function firstLocation(fs: FileSystem, text: Rope): Promise<number | undefined> {
  let misses = 0;
  for (let line = 0; line < Math.min(text.lineCount, SEARCHED.lines) && misses < SEARCHED.misses; line++) {
    const offset = text.lineStart(line);
    const locations = locationsAt(fs, text, offset);
    if (locations.length === 0) continue;
    if (await existing(fs, text, offset, locations)) return offset;
    misses++;
  }
  return undefined;
}
