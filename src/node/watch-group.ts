import type { ChildProcess } from "node:child_process";
import { isWindows } from "./platform.ts";

/** This shell line ends the group `$1`, by force if it lingers. */
export const END_GROUP = 'kill -s TERM -- "-$1" || exit; sleep 0.2; kill -s KILL -- "-$1"';

/**
 * Waits on a pipe that only the editor holds. The kernel closes it however the editor ends, even by
 * SIGKILL, which no handler of ours would see.
 */
const WATCH = `read _; ${END_GROUP}`;

/** Starts a process that ends the child's group when its own input is closed. Killing it lets the group be. */
export function watchGroup({ pid }: ChildProcess): ChildProcess | undefined {
  if (!pid || isWindows) return undefined;
  const { spawn } = process.getBuiltinModule("node:child_process");
  return spawn("/bin/sh", ["-c", WATCH, "kiro-watch", String(pid)], {
    cwd: "/",
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  }).on("error", () => {});
}
