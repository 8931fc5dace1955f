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
