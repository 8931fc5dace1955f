import type { Workspace } from "../../editor/workspace.ts";
import { FileError } from "../../files/errors.ts";
import type { ByteStream, Streams } from "../../files/streams.ts";
import type { Kind } from "./kinds.ts";

export interface Conversions {
  pack(input: ByteStream): ByteStream;
  unpack(input: ByteStream): ByteStream;
}

/** bzip2 says this and still succeeds, but a save would drop what it has skipped. */
const SKIPPED_DATA = /trailing garbage/;

/** It rejects if the kind's program is missing. */
export async function conversionsFor({ files, host }: Workspace, { name }: Kind): Promise<Conversions> {
  const streams = (await files.fs.streams?.()) as Streams;
  if (name === "gzip") return { pack: streams.gzip, unpack: streams.gunzip };
  const program = host.programs?.find(name);
  if (!program) throw new FileError("ENOSYS", `it needs the program ${name}, which is not installed`);
  return {
    pack: (input) => streams.through([program, "-c"], input),
    unpack: (input) => streams.through([program, "-dc"], input, SKIPPED_DATA),
  };
}
