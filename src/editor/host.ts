import type { FileSystem } from "../files/file-system.ts";
import type { Git } from "../files/repository.ts";
import type { Shell } from "../files/streams.ts";
import type { Program, ProgramListener } from "../lsp/program.ts";
import type { Scheduler } from "../text/scheduler.ts";

/** Both calls must settle soon, whatever stands behind them. */
export interface SystemClipboard {
  /** Resolves to false if the text did not get there. */
  copy(text: string): Promise<boolean>;
  paste(): Promise<string | undefined>;
}

/** Language servers are found and started through this. */
export interface Programs {
  /** Gives the absolute path of a program, if it is installed. */
  find(name: string): string | undefined;
  /** Runs `command`, without a shell, in `folder`. It never calls `listener` before it has returned. */
  start(command: readonly string[], folder: string, listener: ProgramListener): Program;
}

/** @internal */
export interface RootExit {
  /** Ctrl-C interrupts, and any other signal kills. */
  readonly how: "exited" | "interrupted" | "killed";
  /** This is the last line of the error output. */
  readonly lastWords: string;
}

/** @internal A command that runs as root has the terminal until `finish`, which must be called once. */
export interface RootProcess {
  /** Gives the next piece of the output, and nothing at its end. */
  read(): Promise<Uint8Array | undefined>;
  /** Resolves to false if the command no longer reads. */
  write(chunks: readonly Uint8Array[]): Promise<boolean>;
  /** Ends the input and waits for the exit. Keys that nobody has read may be a password, unless `keepsKeys`. */
  finish(keepsKeys: boolean): Promise<RootExit>;
}

/** @internal Commands run as root through this. */
export interface Superuser {
  /** Names the tools for it that are installed, such as sudo. */
  tools(): string[];
  /** The screen must have been given back. `purpose` is shown before the tool asks for a password. */
  start(tool: string, command: readonly string[], purpose: string): Promise<RootProcess>;
}

/** @internal */
export interface SshListener {
  output(bytes: Uint8Array): void;
  errors(text: string): void;
  /** This comes last. A process that a signal has ended has no code. */
  ended(code: number | undefined): void;
}

/** @internal */
export interface SshProcess {
  write(chunks: readonly Uint8Array[]): void;
  /** Takes the terminal back, if it was lent. Keys that nobody has read may be a password, unless `keepsKeys`. */
  endLogin(keepsKeys: boolean): void;
  end(): void;
}

/** @internal The user's own `ssh` runs through this. */
export interface Ssh {
  /** Tells whether something on this machine has the name, however much it looks like a URL. */
  isLocalName(name: string): boolean;
  /** With a `purpose`, which is shown first, ssh has the terminal; the screen must have been given back for that. */
  start(args: readonly string[], listener: SshListener, purpose?: string): Promise<SshProcess>;
}

/** @internal A dictionary does its work elsewhere, so that no key waits for it. */
export interface Dictionary {
  /** Gives those of the words that are misspelt. */
  misspelt(words: readonly string[]): Promise<readonly string[]>;
  suggest(word: string): Promise<readonly string[]>;
  close(): void;
}

/** A host is all that an editor knows of the world. Without an optional part, its commands say so. */
export interface Host extends Scheduler {
  /** @internal Calls `task` once, before the next task of `soon`, even if that was planned earlier. */
  beforeSoon?(task: () => void): void;
  readonly files?: FileSystem;
  /** A save goes here when there are no files. */
  download?(name: string, content: readonly Uint8Array[]): void;
  /** @internal */
  shell?(): Promise<Shell>;
  /** @internal */
  git?(): Promise<Git>;
  readonly clipboard?: SystemClipboard;
  readonly programs?: Programs;
  /** @internal */
  readonly superuser?: Superuser | undefined;
  /** @internal */
  readonly ssh?: Ssh;
  /** Runs `task`, and stops it with an error if it takes too long. */
  limitTime?<T>(milliseconds: number, task: () => T): T;
  /** Gives the EditorConfig properties for a file, if any apply. */
  editorConfig?(path: string): Promise<Readonly<Record<string, unknown>> | undefined>;
  /** @internal Opens the dictionary of the user's language. */
  openDictionary?(): Promise<Dictionary>;
  /** Stops the process, and resolves when it runs again. */
  suspend?(): Promise<void>;
}

/** This host needs only what every JavaScript platform has. */
export const portableHost: Host = {
  now: () => performance.timeOrigin + performance.now(),
  soon: (task) => portableHost.after(0, task),
  after(milliseconds, task) {
    const timer = setTimeout(task, milliseconds);
    return () => clearTimeout(timer);
  },
};
