/**
 * Keeps text that cannot be read a second time. The first of it stays in memory, and the rest goes to a scratch file.
 * Its pages are measured before they are handed on, so the text can be edited and saved at any moment.
 */

import type { Gap } from "../text/pages.ts";
import { Rope } from "../text/rope.ts";
import { FileError } from "./errors.ts";
import type { FileEnvironment } from "./file-system.ts";
import type { LargeFile, LargeFiles } from "./large-file.ts";
import type { PagedFile } from "./paged-file.ts";

/** The disk is asked for this much room at a time, so that a stream stops before it has filled the disk. */
const RESERVED_BYTES = 64 << 20;

interface Scratch {
  readonly files: LargeFiles;
  readonly folder: string;
  readonly file: LargeFile;
  readonly pages: PagedFile;
}

export class Spool {
  #scratch: Promise<Scratch | undefined> | undefined;
  #reserved = RESERVED_BYTES;

  constructor(private readonly env: FileEnvironment) {}

  /** `bytes` are UTF-8, and divide no character and no CRLF. It resolves to undefined if no disk can take a file. */
  async add(bytes: Uint8Array): Promise<Rope | undefined> {
    this.#scratch ??= this.#create();
    const scratch = await this.#scratch;
    if (!scratch) return undefined;
    const { files, folder, file, pages } = scratch;
    const end = pages.extent.end + bytes.length;
    if (end > this.#reserved) {
      const probe = await files.scratch([folder], RESERVED_BYTES);
      if (!probe) throw new FileError("ENOSPC", `the disk of ${folder} is nearly full`);
      probe.close();
      this.#reserved += RESERVED_BYTES;
    }
    await file.write(bytes);
    const gap = pages.extend(end).gaps().next().value?.node as Gap;
    return Rope.ofNodes(await pages.measure(gap, gap.start, gap.bytes));
  }

  async #create(): Promise<Scratch | undefined> {
    const { fs, paging } = this.env;
    const files = await fs.largeFiles?.();
    if (!files || !paging) return undefined;
    const { PagedFile } = await import("./paged-file.ts");
    for (const folder of paging.folders) {
      const file = await files.scratch([folder], RESERVED_BYTES);
      if (file) return { files, folder, file, pages: new PagedFile(files, file, undefined, 0, paging) };
    }
    return undefined;
  }
}
