/** These steps serve several sections. */

import { setTimeout as sleep } from "node:timers/promises";
import { LAST_WORD } from "./inputs.ts";
import type { Driven } from "./pty.ts";

export const COLD_KEYS = 30;
export const KEY_GAP_MILLISECONDS = 25;
/** No work on a large log may take longer than this. */
export const LIMIT = 300_000;
/** Only the log's last line holds this. A query in the prompt does not. */
export const LAST_LINE = `request ${LAST_WORD} ✓`;

export const pasted = (text: string) => `\x1b[200~${text}\x1b[201~`;

export async function typeKeys(program: Driven, count: number, breakLines = false): Promise<number[]> {
  const times: number[] = [];
  for (let index = 0; index < count; index++) {
    const key = "qwxyz"[index % 5];
    times.push(await program.time(key, () => program.beforeCursor === key, 5000));
    await sleep(KEY_GAP_MILLISECONDS);
    if (breakLines && index % 60 === 59) await program.time("\r", () => program.beforeCursor !== key);
  }
  return times;
}

/** Gives the time at which a large file's lines have been counted. */
export async function counted(program: Driven): Promise<number> {
  await program.when("[counting");
  return program.when(() => !program.screen.includes("[counting"), LIMIT);
}
