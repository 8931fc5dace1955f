import type { DecodeOptions } from "../files/decode.ts";
import type { OpenedFile } from "../files/load.ts";
import type { KnownFile, Reread } from "../files/reread.ts";
import type { DiskStamp } from "../files/stamp.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { Draft, FileName } from "./draft.ts";

export interface Written {
  /** A source that cannot look at what it has written gives no stamp. */
  readonly stamp: DiskStamp | undefined;
  readonly bytes: number;
}

/** A source loads, saves and watches one kind of name. It holds no state of any document. */
export interface Source {
  /** Says which file a name means at this moment. */
  locate(name: string): Promise<FileName>;
  open(file: FileName, options: DecodeOptions): Promise<OpenedFile>;
  reread(file: FileName, known: KnownFile): Promise<Reread>;
  /** After a failure, the file must hold all of its old content. */
  write(file: FileName, draft: Draft): Promise<Written>;
  watch?(file: FileName, listener: () => void): Cancel;
  /** Lets the user choose among the files of a name that `open` has found to be a folder. */
  browse?(name: string): Promise<void>;
}

/** A location is a file together with the source that it belongs to. */
export interface Location {
  readonly source: Source;
  readonly file: FileName;
}
