import fs from "node:fs";
import type { WriteStream } from "node:tty";
import type { Size } from "../screen/frame.ts";
import { bun } from "./bun.ts";
import { isWindows } from "./platform.ts";

export const tty = process.getBuiltinModule("node:tty");

export const isTerminal = (descriptor: number): boolean => tty.isatty(descriptor);

/** Gives the standard stream if it is a terminal, and else the controlling terminal. It throws if there is none. */
export function terminalFor(stream: 0 | 1): number {
  if (isTerminal(stream)) return stream;
  // Windows tells and sets a console's mode only for those who may both read and write it.
  if (isWindows) return fs.openSync(stream === 0 ? "//./CONIN$" : "//./CONOUT$", "r+");
  return fs.openSync("/dev/tty", stream === 0 ? "r" : "w");
}

/**
 * Opens a terminal anew, for reads or writes that fail with EAGAIN where they would wait. The descriptor at hand
 * cannot be made so, as it shares its mode with the shell's. After `su -c` no name of the terminal may be opened.
 */
export function reopen(descriptor: number, access: "O_RDONLY" | "O_WRONLY"): number | undefined {
  if (isWindows) return undefined;
  const { constants } = fs;
  for (const name of [`/proc/self/fd/${descriptor}`, "/dev/tty"]) {
    try {
      return fs.openSync(name, constants[access] | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // The next name may serve.
    }
  }
  return undefined;
}

/** Each stream is closed at the next measure, since closing the first would delay the first screen. */
let lastMeasured: WriteStream | undefined;

/** A stream measures its window only when it is made. The size is 0 by 0 for a terminal that has gone. */
export function windowSize(descriptor: number): Size {
  try {
    // On Windows the stream closes any descriptor but a standard one, so it is given its own.
    const stream = new tty.WriteStream(isWindows ? terminalFor(1) : descriptor);
    const { columns = 0, rows = 0 } = stream;
    // Node.js opens a descriptor for the stream, whereas Bun would close ours.
    if (!bun) lastMeasured?.destroy();
    lastMeasured = stream;
    return { columns, rows };
  } catch {
    return { columns: 0, rows: 0 };
  }
}
