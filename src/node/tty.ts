/**
 * The terminal driver, without `node:tty`. That module loads all of `net` and `stream`, a tenth of the
 * time to the first screen, and has no call that measures a window afresh.
 */

export interface TtyHandle {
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
