/** The personal word list is a file beside the settings, with one word on each line. */

import type { Workspace } from "../../editor/workspace.ts";
import { errorCode } from "../../files/file-system.ts";
import { readSmallFile } from "../../files/small-file.ts";
import { OWNER_ONLY, writeAt } from "../../files/writing.ts";

export function wordListPath({ options: { settingsFile }, host: { files } }: Workspace): string | undefined {
  return settingsFile && files?.resolve(files.dirname(settingsFile), "words.txt");
}

export async function readWordList(workspace: Workspace, path: string): Promise<string[]> {
  return (await readSmallFile(workspace.files, path))?.match(/\S+/g) ?? [];
}

/** Only adds to the end, so that nothing that is in the file can be lost. */
export async function appendWord({ files: { fs } }: Workspace, path: string, word: string): Promise<void> {
  await fs.mkdir(fs.dirname(path));
  const file = await fs.open(path, "update").catch((error) => {
    if (errorCode(error) !== "ENOENT") throw error;
    return fs.open(path, "create", OWNER_ONLY);
  });
  try {
    const { size } = await file.stat();
    const last = Uint8Array.of(0x0a);
    if (size > 0) await file.read(last, size - 1);
    const bytes = new TextEncoder().encode(`${last[0] === 0x0a ? "" : "\n"}${word}\n`);
    await writeAt(file, [bytes], size);
  } finally {
    await file.close();
  }
}
