/** The arguments and variables of this process with all their bytes, which only /proc still has. */

import fs from "node:fs";
import { decode, encode } from "../text/utf8.ts";
import { mayBeGarbled } from "./names.ts";

function wordsOf(file: "cmdline" | "environ"): string[] {
  try {
    return decode(fs.readFileSync(`/proc/self/${file}`))
      .split("\0")
      .slice(0, -1);
  } catch {
    return [];
  }
}

const garbled = (word: string): string => Buffer.from(encode(word)).toString();

/** `words` are the last of `process.argv`. The result is undefined if their bytes cannot be known. */
export function exactArguments(words: readonly string[]): readonly string[] | undefined {
  if (!words.some(mayBeGarbled)) return words;
  const exact = wordsOf("cmdline").slice(-words.length);
  return words.every((word, index) => word === garbled(exact[index] ?? "")) ? exact : undefined;
}

/** A value that was set after the start, or whose bytes cannot be known, comes as `env` has it. */
export function exactVariable(name: string, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const value = env[name];
  if (value === undefined || !mayBeGarbled(value)) return value;
  const entry = wordsOf("environ").find((word) => garbled(word) === `${name}=${value}`);
  return entry?.slice(name.length + 1) ?? value;
}
