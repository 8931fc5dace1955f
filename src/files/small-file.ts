import type { Rope } from "../text/rope.ts";
import { type FileEnvironment, openFile } from "./load.ts";

const MAX_BYTES = 1_000_000;

/** A file of settings or rules, in any encoding. Undefined if there is no such file. */
export async function readSmallFile(env: FileEnvironment, path: string): Promise<string | undefined> {
  const { text, stamp, rest, size } = await openFile(env, path);
  const parts: Rope[] = [];
  await rest?.(
    (part) => parts.push(part),
    () => size > MAX_BYTES,
  ).catch((error) => {
    if (size <= MAX_BYTES) throw error;
  });
  if (size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES} bytes`);
  return stamp && text.concat(parts).toString();
}
