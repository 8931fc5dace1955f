/** Keeps other threads from taking the core of the one that answers keys. Only Linux gives each a priority of its own. */

import fs from "node:fs";
import os from "node:os";

const NICENESS = 10;

/** By default this lowers the thread that calls it. */
export function lowerPriority(thread = 0): void {
  if (process.platform !== "linux") return;
  try {
    const lowered = os.getPriority(process.pid) + NICENESS;
    os.setPriority(thread, Math.min(lowered, os.constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may refuse the call, or the thread has ended.
  }
}

/**
 * Workers keep the runtime's compiler and collector busy too, and a worker's own start takes 50 ms. Only the command
 * may call this, since the threads of a program that uses the library are not ours.
 */
export function lowerOtherThreads(): void {
  try {
    for (const thread of fs.readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) lowerPriority(thread);
  } catch {
    // Without /proc, the workers still lower their own priority.
  }
}
