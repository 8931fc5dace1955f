import { messageOf } from "../text/error-message.ts";
import { errorCode } from "./file-system.ts";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "the file is in use",
  EDQUOT: "the disk quota is used up",
  EEXIST: "the file exists already",
  EFBIG: "the file is larger than the system allows",
  EIO: "input/output error",
  EISDIR: "it is a folder",
  ELOOP: "the symbolic links form a loop",
  EMFILE: "too many open files",
  ENAMETOOLONG: "the name is too long",
  ENFILE: "too many open files",
  ENOENT: "no such file or folder",
  ENOMEM: "not enough memory",
  ENOSPC: "no space left on the device",
  ENOTDIR: "a part of the path is not a folder",
  ENXIO: "it is a socket or a missing device",
  EPERM: "operation not permitted",
  EPIPE: "the reader has closed the pipe",
  EROFS: "the file system is read-only",
  ESTALE: "the file is gone from the server",
  ETXTBSY: "the file is a running program",
};

/** A failure whose message is in plain words already. */
export class FileError extends Error {
  constructor(
    /** The POSIX name. */
    readonly code: string,
    message = CAUSES[code],
  ) {
    super(message);
  }
}

export class UnencodableError extends FileError {
  constructor(
    readonly offset: number,
    readonly character: string,
    encoding: string,
  ) {
    const codePoint = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    const what = character.match(/\p{Surrogate}/u) ? `the raw byte ${codePoint.slice(2)}` : `U+${codePoint}`;
    super("EILSEQ", `${encoding} cannot hold ${what}`);
  }
}

/** A short cause in plain words, to follow "Cannot save NAME: ". */
export function describeError(error: unknown): string {
  if (error instanceof FileError) return error.message;
  const message = messageOf(error);
  // The system's own words come as "CODE: cause, call 'path'".
  return CAUSES[errorCode(error) ?? ""] ?? /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** For `catch`: the failures named become `undefined`, and the others go on. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(errorCode(error) ?? "")) throw error;
  };
}

/** Awaits tidying up whose failure changes nothing, and must not hide the failure that led to it. */
export async function quietly(work: Promise<unknown>): Promise<void> {
  await work.catch(() => {});
}
