import { readFileSync } from "node:fs";
import { nodeFileSystem } from "../../../src/node/file-system.ts";
import { createNodeHost } from "../../../src/node/index.ts";
import { folderWith, paste } from "../../support/editing.ts";

/** A folder with these files, and the options of an editor that works in it. `calls` replace those of the file system. */
export function project(files, calls = {}) {
  const at = folderWith(files);
  const fs = {
    ...nodeFileSystem,
    resolve: (...parts) => nodeFileSystem.resolve(at(), ...parts),
    // Asking starts a program for each save.
    hasExtendedAttributes: async () => false,
    ...calls,
  };
  const read = (name, encoding = "utf8") => readFileSync(at(name), encoding);
  return {
    at,
    read,
    readAll: (encoding?) =>
      Object.fromEntries(Object.keys(files).map((name) => [name, read(name, encoding)])),
    options: { host: { ...createNodeHost(), files: fs }, size: { columns: 140, rows: 24 } },
  };
}

export const NO_WORKERS = { fileSearching: undefined };
export const search = (pattern, ...switches) => ["alt-s", ...switches, paste(pattern), "enter"];
export const replaceAll = (pattern, text, ...switches) => [
  ...["alt-r", ...switches, paste(pattern), "enter"],
  ...[paste(text), "enter a"],
];
export const row = (number) => `alt-g '${number}' enter`;
export const open = (name) => ["ctrl-o", paste(name), "enter"];
