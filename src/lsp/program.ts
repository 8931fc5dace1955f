/** A child process, as much of it as the client needs. */
export interface Program {
  /** Never throws: a program that has stopped reading is reported by its end. */
  write(bytes: Uint8Array): void;
  /** How many written bytes it has not taken yet. */
  readonly backlog: number;
  /** Ends it at once, with all that it has started. */
  kill(): void;
  /**
   * @internal Ends its input, and gives it this long to end by itself, whether or not this process stays. Nothing
   * more need be heard of it.
   */
  dismiss?(milliseconds: number): void;
}

export interface ProgramListener {
  output(bytes: Uint8Array): void;
  /** Called once. `how` follows the program's name in a sentence; `lastWords` end its error output. */
  ended(how: string, lastWords: string): void;
}

/** What a server did wrong, worded to follow its name. */
export class ServerFault extends Error {}
