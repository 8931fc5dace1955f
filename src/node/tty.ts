/**
 * The terminal driver, without `node:tty`. That module loads all of `net` and `stream`, a tenth of the
 * time to the first screen, and has no call that measures a window afresh.
 */

export interface TtyHandle {
  /** The handle's own descriptor where the terminal could be opened anew, otherwise the one that it was given. */
  readonly fd: number;
  setBlocking(blocking: boolean): number;
  getWindowSize(into: number[]): number;
  /** Zero, or a negative error number. */
  setRawMode(raw: boolean): number;
}

interface TtyBinding {
  isTTY(descriptor: number): boolean;
  TTY: new (descriptor: number, context: object) => TtyHandle;
}

/** Absent where Node.js would warn about it, or has dropped it. */
function binding(): TtyBinding | undefined {
  const { NODE_PENDING_DEPRECATION, NODE_OPTIONS = "" } = process.env;
  if (NODE_PENDING_DEPRECATION || /deprecation/.test(NODE_OPTIONS + process.execArgv)) return undefined;
  try {
    return (process as unknown as { binding(name: string): TtyBinding }).binding("tty_wrap");
  } catch {
    return undefined;
  }
}

const direct = binding();

export const ttyModule = () => process.getBuiltinModule("node:tty");

export const isTerminal = (descriptor: number): boolean =>
  direct ? direct.isTTY(descriptor) : ttyModule().isatty(descriptor);

export function handleFor(descriptor: number): TtyHandle {
  if (direct) return new direct.TTY(descriptor, {});
  return (new (ttyModule().ReadStream)(descriptor) as unknown as { _handle: TtyHandle })._handle;
}

/**
 * Runs a read or write that fails with EAGAIN where it would wait. After `su` the terminal cannot be opened
 * anew, and the mode is shared with the shell, so it lasts for this call only.
 */
export function withoutBlocking<T>(handle: TtyHandle, call: (descriptor: number) => T): T {
  handle.setBlocking(false);
  try {
    return call(handle.fd);
  } finally {
    handle.setBlocking(true);
  }
}
