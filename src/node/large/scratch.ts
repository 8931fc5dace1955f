import fs from "node:fs";
import type { LargeFile } from "../../files/large-file.ts";
import { isWindowsPath } from "../../text/path-form.ts";
import { systemPath } from "../names.ts";
import { isWindows } from "../platform.ts";
import { OpenFile } from "./open-file.ts";

/** These are the numbers by which Linux names tmpfs and ramfs, whose files take up memory. */
const IN_MEMORY = [0x01021994, 0x858458f6];
/** A scratch file must leave room for the journal, and for other programs. */
const SPARE_BYTES = 256 * 2 ** 20;
const PRIVATE = 0o600;

async function createIn(folder: string, bytes: number): Promise<LargeFile | undefined> {
  // On Windows any user may make a folder such as /var/tmp, and read what is put there.
  if (isWindows && !isWindowsPath(folder)) return undefined;
  const { type, bavail, bsize } = await fs.promises.statfs(systemPath(folder));
  if (IN_MEMORY.includes(type) || bavail * bsize < bytes + SPARE_BYTES) return undefined;
  const path = systemPath(`${folder}/.kiro-${process.pid}-${Math.random().toString(36).slice(2)}`);
  // Nothing is awaited between these calls, so that an exit cannot leave the name behind.
  const file = new OpenFile(fs.openSync(path, "wx+", PRIVATE));
  fs.unlinkSync(path);
  return file;
}

export async function scratch(folders: readonly string[], bytes: number): Promise<LargeFile | undefined> {
  for (const folder of folders) {
    const file = await createIn(folder, bytes).catch(() => undefined);
    if (file) return file;
  }
  return undefined;
}

/** Node.js clones only by name, and /proc has the only names that are sure to lead to these two files. */
async function shareBlocks(source: number, target: number): Promise<void> {
  const nameOf = (descriptor: number) => `/proc/self/fd/${descriptor}`;
  await fs.promises.copyFile(nameOf(source), nameOf(target), fs.constants.COPYFILE_FICLONE_FORCE);
  // The copy has taken the mode of its source.
  fs.fchmodSync(target, PRIVATE);
}

export function clone(file: LargeFile, folders: readonly string[]): Promise<LargeFile | undefined> {
  return OpenFile.use(file, async (source) => {
    if (isWindows) return undefined;
    for (const folder of folders) {
      const copy = await scratch([folder], 0);
      if (!copy) continue;
      try {
        await OpenFile.use(copy, (target) => shareBlocks(source, target));
        return copy;
      } catch {
        copy.close();
      }
    }
    return undefined;
  });
}
