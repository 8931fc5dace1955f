import type { DecodeOptions } from "../files/decode.ts";
import type { FileSystem } from "../files/file-system.ts";
import type { OpenedFile } from "../files/load.ts";
import type { KnownFile, Reread } from "../files/reread.ts";
import type { DiskStamp } from "../files/stamp.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { Draft, FileName } from "./draft.ts";
import type { FileAccess } from "./file-access.ts";

export interface Written {
  /** A source that cannot look at what it has written gives no stamp. */
  readonly stamp: DiskStamp | undefined;
  readonly bytes: number;
  /** The user may not read the file that was written. */
  readonly isSecret?: boolean;
}

/** A source loads, saves and watches one kind of name. It holds no state of any document. */
export interface Source {
  /** Says which file a name means at this moment. */
  locate(name: string): Promise<FileName>;
  open(file: FileName, options: DecodeOptions): Promise<OpenedFile>;
  reread(file: FileName, known: KnownFile): Promise<Reread>;
  /**
   * After a failure, the file must hold all of its old content. A source that may wait long calls `checkAgain` just
   * before it replaces the file. That throws if the file has changed, and is absent if anything may be replaced.
   */
  write(file: FileName, draft: Draft, checkAgain?: () => Promise<void>): Promise<Written>;
  /** A source of local files gives its like, which reaches them through `access`. */
  through?(access: FileAccess): Source;
  /** A source that cannot look at a file unasked does so now, and `reread` then answers from that. */
  refresh?(file: FileName): Promise<void>;
  /** Opening and writing may hand the terminal over, so keys must wait for them. */
  readonly takesTerminal?: boolean;
  /** A reading may get no answer for long, as over a network, so closing waits only for saves. */
  readonly mayStall?: boolean;
  /**
   * A source of another machine's files has this. It logs in, for which it may hand the terminal over, and gives the
   * file system in which its names are paths. Only a command may call it, and Esc stops it.
   */
  connect?(name: string): Promise<FileSystem>;
  watch?(file: FileName, listener: () => void): Cancel;
  /** Lets the user choose among the files of a name that `open` has found to be a folder. */
  browse?(name: string): Promise<void>;
}

/** The system has not let `source` open or save a file. */
export interface Denial extends Location {
  readonly verb: "open" | "save";
  readonly error: unknown;
  /** The file is the document's own, so it is checked for changes. */
  readonly isOwn?: boolean;
  /** The document was last read or written through this. */
  readonly formerSource?: Source | undefined;
  /** The user wants the missing folder to be made. */
  readonly makesFolder?: boolean;
}

/** A location is a file together with the source that it belongs to. */
export interface Location {
  readonly source: Source;
  readonly file: FileName;
}
