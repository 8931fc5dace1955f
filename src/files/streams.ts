/** The host offers these calls for bytes that come one after another, and whose number is not known beforehand. */

/** A piece is never changed afterwards. Leaving the loop ends the source. */
export interface ByteStream extends AsyncIterable<Uint8Array> {
  /** Ends a source that may be silent for ever, also under a read. */
  close?(): void;
}

/** A conversion gives all that it could make before it throws. A failure of its input comes out unchanged. */
export interface Streams {
  /** A pipe that gets no writer within a moment ends empty. */
  openPipe(path: string): ByteStream;
  gzip(input: ByteStream): ByteStream;
  gunzip(input: ByteStream): ByteStream;
  /** Runs `command` without a shell. It fails by its exit code, or by error output that matches `fault`. */
  through(command: readonly string[], input: ByteStream, fault?: RegExp): ByteStream;
}

export interface ShellExit {
  /** There is no status if the command was stopped or could not start. */
  readonly status: number | undefined;
  /** This is the start and the end of the error output, or the reason why the command could not start. */
  readonly errors: string;
}

export interface ShellJob {
  /** It ends when no process holds it open any more. Closing it before that ends them all. */
  readonly output: Required<ByteStream>;
  /** It never rejects, and resolves at once when the output is closed. */
  readonly exit: Promise<ShellExit>;
}

/** Runs the user's own command lines in the working folder, and away from the terminal. */
export interface Shell {
  /** Without `input`, the command has nothing to read, and its error output is a part of its output. */
  start(line: string, input?: ByteStream): ShellJob;
}
