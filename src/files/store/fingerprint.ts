import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { FileEnvironment, FileSystem, Hash } from "../file-system.ts";
import { isUrl } from "../paths.ts";
import { formatStamp } from "../stamp.ts";

/** This much is hashed within a slice. */
const SHORT_BYTES = 2 ** 20;
/** A larger text is known by its file's stamp alone, since hashing it would take minutes. */
const MAX_HASHED_BYTES = 2 ** 32;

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
  /** These are the file's permission bits, or 0 while they are not known. */
  mode = 0;
  /** There are none once the text is known to have no hash. */
  #chunks: Iterator<Uint8Array> | undefined;
  #hasher: Hash | undefined;

  constructor(
    private readonly host: FileEnvironment,
    readonly text: Rope,
    path: string | undefined,
    /** Hashing gives up at this time. */
    readonly limit = { deadline: Infinity },
  ) {
    this.length = text.length;
    this.#chunks = text.byteLength <= MAX_HASHED_BYTES ? text.byteChunks(true) : undefined;
    this.stamped = Promise.resolve(path && !isUrl(path) ? host.fs.stat(path) : undefined).then(
      (stat) => {
        if (stat) [this.stamp, this.mode] = [formatStamp(stat), stat.mode];
      },
      () => {},
    );
  }

  /** Sets `hash`, in slices, unless the deadline comes first. */
  async compute(): Promise<void> {
    const { scheduler } = this.host;
    const pace = pacer(scheduler);
    const sources = this.#chunks ? [...this.text.sources()] : [];
    while (this.#chunks && scheduler.now() < this.limit.deadline) {
      this.#step();
      await (sources.find(({ yielding }) => yielding)?.yielding ?? pace());
    }
  }

  computeNow(): void {
    while (this.#chunks) this.#step();
  }

  computeIfShort(): void {
    if (this.text.byteLength <= SHORT_BYTES) this.computeNow();
  }

  /** False also if the deadline came first. */
  async matches({ length, hash, stamp }: Identity): Promise<boolean> {
    if (length !== this.length) return false;
    await this.stamped;
    if (this.text.diskBytes > 0 && stamp !== "" && stamp === this.stamp) return true;
    if (hash) await this.compute();
    return hash ? hash === this.hash : stamp !== "" && stamp === this.stamp;
  }

  #step(): void {
    this.#hasher ??= this.host.fs.createHash();
    try {
      const chunk = this.#chunks?.next();
      if (chunk?.done === false) {
        this.#hasher.update(chunk.value);
        return;
      }
      this.hash = this.#hasher.digest();
    } catch {
      // A page has changed on disk, so the text can no longer be read.
    }
    this.#chunks = undefined;
  }
}
