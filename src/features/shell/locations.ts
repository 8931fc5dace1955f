/** Reads the places that compilers, grep and stack traces name. Only the disk can tell where a file's name begins. */

import { pathOf } from "../../lsp/uris.ts";
import type { Position } from "../../text/motions.ts";

export interface Location extends Position {
  readonly name: string;
}

const MAX_LOCATIONS = 64;
/** These follow a name in the output of most programs, of tsc, and of Python. */
const NUMBERS = /:(\d+)(?::(\d+)(?![^:),\s]))?|\((\d+)(?:, ?(\d+))?\)|", line (\d+)/g;
const NAME_START = /(?<=^|[\s("'`[=@])[^\s]/g;
const FOLDER_CHANGE = /^\S+: (Entering|Leaving) directory [`'](.*)'\r?$/gm;

/** Gives the path in a `file:` address. Any other address names no file here. */
const pathIn = (name: string, known: string): string | undefined =>
  name.includes("://") ? pathOf(name, known) : name;

/**
 * Lists what a line may mean, with the longest names first. Those around the offset `cursor` come before all.
 * `known` is any path of this machine.
 */
export function locationsIn(text: string, cursor = 0, known = "/"): Location[] {
  const starts = Array.from(text.matchAll(NAME_START), ({ index }) => index);
  const near: Location[] = [];
  const others: Location[] = [];
  for (const { 0: found, index, ...groups } of [...text.matchAll(NUMBERS)].slice(0, MAX_LOCATIONS)) {
    const line = Math.max(1, Number(groups[1] ?? groups[3] ?? groups[5]));
    const column = Math.max(1, Number(groups[2] ?? groups[4] ?? 1));
    for (const start of starts.filter((each) => each < index).slice(-MAX_LOCATIONS / 4)) {
      const name = pathIn(text.slice(start, index), known);
      const isNear = start <= cursor && cursor <= index + found.length;
      if (name) (isNear ? near : others).push({ name, line, column });
    }
  }
  return [...near.slice(0, MAX_LOCATIONS), ...others.slice(0, MAX_LOCATIONS)];
}

/** Gives the folder that make or ninja says it is in at the end of `output`. */
export function folderAfter(output: string): string | undefined {
  let folders: string[] = [];
  for (const [, verb, folder = ""] of output.matchAll(FOLDER_CHANGE))
    folders = verb === "Entering" ? [...folders, folder] : folders.filter((other) => other !== folder);
  return folders.at(-1);
}
