import { resolve } from "node:path";
import { findProgram } from "../src/node/find-program.ts";

/** How to start an editor at its defaults, and the keys that make it do each piece of work. */
export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  readonly toEnd: string;
  /** What must be pressed before text can be typed at the end of the line. */
  readonly startTyping: string;
  search(text: string): string;
  replaceAll?(text: string, replacement: string): { keys: string; done: string };
  readonly save?: { keys: string; done: string };
}

const CTRL_END = "\x1b[1;5F";

export const UNDER_NODE = [process.execPath, resolve("dist/bin/kiro.cjs")];
export const EXECUTABLE = resolve(process.env.KIRO_EXECUTABLE ?? `release/kiro-linux-${process.arch}`);

export const KIRO: Contender = {
  name: "kiro",
  command: process.env.KIRO_EXECUTABLE ? [EXECUTABLE] : UNDER_NODE,
  toEnd: CTRL_END,
  startTyping: "",
  search: (text) => `\x07${text}\r`,
  replaceAll: (text, replacement) => ({ keys: `\x1br${text}\r${replacement}\ra`, done: "Replaced" }),
  save: { keys: "\x13", done: "Saved" },
};

const PEERS: readonly Contender[] = [
  {
    name: "neovim",
    command: ["nvim", "--clean"],
    toEnd: "G$",
    startTyping: "A",
    search: (text) => `/${text}\r`,
    replaceAll: (text, replacement) => ({ keys: `:%s/${text}/${replacement}/g\r`, done: "substitutions" }),
    save: { keys: ":w\r", done: "written" },
  },
  { name: "nano", command: ["nano"], toEnd: "\x1b/", startTyping: "", search: (text) => `\x17${text}\r` },
  { name: "micro", command: ["micro"], toEnd: CTRL_END, startTyping: "", search: (text) => `\x06${text}\r` },
];

export function installedPeers(): Contender[] {
  return PEERS.filter(({ name, command }) => {
    const found = findProgram(command[0], process.env);
    if (!found) console.log(`${name} is not installed, and is skipped`);
    return found;
  });
}
