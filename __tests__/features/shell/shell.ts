import { existsSync, readFileSync } from "node:fs";
import { createNodeHost } from "../../../src/node/index.ts";
import { nodeShell } from "../../../src/node/shell.ts";
import { paste, until } from "../../support/editing.ts";

export const hostWithShell = (env = {}) => ({
  ...createNodeHost(),
  shell: async () => nodeShell({ PATH: process.env.PATH, LC_ALL: "C", ...env }),
});

export const filter = (line) => ["alt-|", paste(line), "enter"];
export const run = (line) => ["alt-!", paste(line), "enter"];

/** This command never ends. It has a child that ignores SIGTERM, and writes that child's id to `path`. */
export const hanging = (path) => `(trap '' TERM; exec sleep 100) & echo $! >'${path}'; wait`;

export async function processIn(path) {
  await until(() => existsSync(path) && readFileSync(path, "utf8").endsWith("\n"));
  return Number(readFileSync(path, "utf8"));
}

/** An orphan that nobody has reaped counts as ended. */
export function isAlive(id) {
  try {
    process.kill(id, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, "utf8"));
  } catch {
    return false;
  }
}
