import fs from "node:fs";
import type { LargeFiles } from "../../files/large-file.ts";
import { FLAGS } from "../file-handle.ts";
import { systemPath } from "../names.ts";
import { OpenFile } from "./open-file.ts";
import { warmUp } from "./pool.ts";
import { clone, scratch } from "./scratch.ts";

export const nodeLargeFiles: LargeFiles = {
  async open(path) {
    // The first screen waits for this, and has no time to start the thread pool.
    const file = new OpenFile(fs.openSync(systemPath(path), FLAGS.read));
    warmUp();
    return file;
  },
  scratch,
  clone,
};
