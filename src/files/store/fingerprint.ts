import { atOnce, type Work } from "../../text/common-ends.ts";
import type { PageSource } from "../../text/pages.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { FileEnvironment, FileSystem } from "../file-system.ts";
import { isUrl } from "../paths.ts";
import { formatStamp } from "../stamp.ts";
import { consistsOf, contradicts, type Part, partsOf } from "./checksums.ts";

/** This much is hashed within a slice. */
const SHORT_BYTES = 2 ** 20;
/** These are enough for all the pages of any file, and a few that were edited. */
const SHORT_SUMMING_STEPS = 128;
/** A larger text gets no hash, since that would take minutes. */
const MAX_HASHED_BYTES = 2 ** 32;

/** What a log says of the text in the file. A part that was not known is empty. */
export interface Identity {
  /** In code units. It tells apart texts with the same bytes, where stand-ins have met. */
  readonly length: number;
  readonly hash: string;
  readonly stamp: string;
  readonly parts: readonly Part[] | undefined;
}

/** Changes whenever the file does; empty if there is no file. */
export function readStamp(fs: FileSystem, path: string): Promise<string> {
  return fs.stat(path).then(formatStamp, () => "");
}

/**
 * The identity of a text, worked out only when it is asked for. Hashing a gigabyte takes longer than an edit may
 * wait, so until that is done the checksums of its parts stand in for the hash, or else the file's stamp.
 */
export class Fingerprint implements Identity {
  readonly length: number;
  readonly stamped: Promise<void>;
  hash = "";
  stamp = "";
  parts: readonly Part[] | undefined;
  /** These are the file's permission bits, or 0 while they are not known. */
  mode = 0;
  readonly #summing: Work<void>;
  readonly #hashing: Work<void>;
  #briefSteps = 0;

  constructor(
    private readonly host: FileEnvironment,
    readonly text: Rope,
    path: string | undefined,
    /** Reading gives up at this time. */
    readonly limit = { deadline: Infinity },
  ) {
    this.length = text.length;
    this.#summing = whileReadable(this.#sum(path !== undefined));
    this.#hashing = whileReadable(this.#hash());
    this.stamped = Promise.resolve(path && !isUrl(path) ? host.fs.stat(path) : undefined).then(
      (stat) => {
        if (stat) [this.stamp, this.mode] = [formatStamp(stat), stat.mode];
      },
      () => {},
    );
  }

  /** Sets `parts` for a text on disk, in slices, unless the deadline comes first. */
  async sum(): Promise<void> {
    await this.#inSlices(this.#summing);
  }

  /** Sets `parts`, in slices, if next to all of the text is in whole pages. */
  async sumIfShort(): Promise<void> {
    const pace = pacer(this.host.scheduler);
    while (this.#sumsBriefly()) await pace();
  }

  sumNowIfShort(): void {
    while (this.#sumsBriefly());
  }

  /** Sets `parts` and then `hash`, in slices, unless the deadline comes first. */
  async compute(): Promise<void> {
    await this.sum();
    await this.#inSlices(this.#hashing);
  }

  computeNow(): void {
    atOnce(this.#hashing);
  }

  computeIfShort(): void {
    if (this.text.byteLength <= SHORT_BYTES) this.computeNow();
  }

  /** False also if the deadline came first. */
  async matches({ length, hash, stamp, parts }: Identity): Promise<boolean> {
    if (length !== this.length) return false;
    await this.stamped;
    const { text } = this;
    const hasStamp = stamp !== "" && stamp === this.stamp;
    if (text.diskBytes > 0) {
      // A stamp is taken when the count has ended, and the file may have been rewritten by then.
      if (hasStamp) return !parts || (await this.#inSlices(contradicts(text, parts))) === false;
      if (parts) return (await this.#inSlices(whileReadable(consistsOf(text, parts)))) === true;
    }
    if (hash) await this.#inSlices(this.#hashing);
    return hash ? hash === this.hash : hasStamp;
  }

  /** Resolves to nothing if the deadline comes first. */
  async #inSlices<Result>(work: Work<Result>): Promise<Result | undefined> {
    const { scheduler } = this.host;
    const pace = pacer(scheduler);
    let sources: PageSource[] | undefined;
    while (scheduler.now() < this.limit.deadline) {
      const step = work.next();
      if (step.done) return step.value;
      sources ??= [...this.text.sources()];
      await (sources.find(({ yielding }) => yielding)?.yielding ?? pace());
    }
    return undefined;
  }

  /** Takes one step, and tells whether another is due. A text gets only so many, however often it is written. */
  #sumsBriefly(): boolean {
    return this.#briefSteps++ < SHORT_SUMMING_STEPS && !this.#summing.next().done;
  }

  *#sum(hasFile: boolean): Work<void> {
    if (hasFile) this.parts = yield* partsOf(this.text);
  }

  *#hash(): Work<void> {
    if (this.text.byteLength > MAX_HASHED_BYTES) return;
    const hasher = this.host.fs.createHash();
    for (const chunk of this.text.byteChunks(true)) yield hasher.update(chunk);
    this.hash = hasher.digest();
  }
}

/** Ends without a result if a page has changed on disk, so that the text can no longer be read. */
function* whileReadable<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work;
  } catch {
    return undefined;
  }
}
