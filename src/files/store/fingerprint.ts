import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { FileEnvironment, FileSystem, Hash } from "../file-system.ts";
import { formatStamp } from "../stamp.ts";

/** This much is hashed within a slice. */
const SHORT_BYTES = 2 ** 20;

/** What a log says of the text in the file. A part that was not known is empty. */
export interface Identity {
  /** In code units. It tells apart texts with the same bytes, where stand-ins have met. */
  readonly length: number;
  readonly hash: string;
  readonly stamp: string;
}

/** Changes whenever the file does; empty if there is no file. */
export function readStamp(fs: FileSystem, path: string): Promise<string> {
  return fs.stat(path).then(formatStamp, () => "");
}

/**
 * The identity of a text, worked out only when it is asked for. Hashing a gigabyte takes longer than
 * an edit may wait, so until that is done the file's stamp stands in for the hash.
 */
export class Fingerprint implements Identity {
  readonly length: number;
  readonly stamped: Promise<void>;
  hash = "";
  stamp = "";
  readonly #chunks: Iterator<Uint8Array>;
  #hasher: Hash | undefined;

  constructor(
    private readonly host: FileEnvironment,
    readonly text: Rope,
    path: string | undefined,
    /** Hashing gives up at this time. */
    readonly limit = { deadline: Infinity },
  ) {
    this.length = text.length;
    this.#chunks = text.byteChunks();
    this.stamped = (path ? readStamp(host.fs, path) : Promise.resolve("")).then((stamp) => {
      this.stamp = stamp;
    });
  }

  /** Sets `hash`, in slices, unless the deadline comes first. */
  async compute(): Promise<void> {
    const { scheduler } = this.host;
    const pace = pacer(scheduler);
    while (!this.hash && scheduler.now() < this.limit.deadline) {
      this.#step();
      await pace();
    }
  }

  computeNow(): void {
    while (!this.hash) this.#step();
  }

  computeIfShort(): void {
    if (this.text.byteLength <= SHORT_BYTES) this.computeNow();
  }

  /** False also if the deadline came first. */
  async matches({ length, hash, stamp }: Identity): Promise<boolean> {
    if (length !== this.length) return false;
    await (hash ? this.compute() : this.stamped);
    return hash ? hash === this.hash : stamp !== "" && stamp === this.stamp;
  }

  #step(): void {
    this.#hasher ??= this.host.fs.createHash();
    const chunk = this.#chunks.next();
    if (chunk.done) this.hash = this.#hasher.digest();
    else this.#hasher.update(chunk.value);
  }
}
