/** What /proc shows of the processes that started this one. It shows nothing of another user's files. */

import fs from "node:fs";
import { decode } from "../text/utf8.ts";
import { AS_BYTES } from "./names.ts";

async function parentOf(processId: number): Promise<number> {
  const status = await fs.promises.readFile(`/proc/${processId}/status`, "latin1").catch(() => "");
  return Number(/^PPid:\s*(\d+)$/m.exec(status)?.[1] ?? 0);
}

/** Names are compared, since a `stat` of somebody else's file could hang on a dead mount. */
async function hasOpen(processId: number, file: string): Promise<boolean> {
  const folder = `/proc/${processId}/fd`;
  const descriptors = await fs.promises.readdir(folder).catch(() => []);
  const nameOf = (descriptor: string) =>
    fs.promises.readlink(`${folder}/${descriptor}`, AS_BYTES).then(decode, () => undefined);
  return (await Promise.all(descriptors.map(nameOf))).includes(file);
}

/** A shell or a wrapper often stands between the caller and the editor, so all ancestors count. */
export async function isHeldByCaller(file: string): Promise<boolean> {
  for (let id = process.ppid; id > 0; id = await parentOf(id)) if (await hasOpen(id, file)) return true;
  return false;
}
