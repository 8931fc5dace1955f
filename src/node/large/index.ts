import fs from "node:fs";
import type { LargeFiles } from "../../files/large-file.ts";
import { FLAGS } from "../file-handle.ts";
import { systemPath } from "../names.ts";
import { OpenFile } from "./open-file.ts";
import { clone, scratch } from "./scratch.ts";

export const nodeLargeFiles: LargeFiles = {
  // The first screen waits for this, and has no time to start the thread pool.
  open: async (path) => new OpenFile(fs.openSync(systemPath(path), FLAGS.read)),
  scratch,
  clone,
};
