import type { Draft, FileName } from "../../editor/draft.ts";
import type { FileAccess } from "../../editor/file-access.ts";
import type { Written } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { readRange } from "../../files/block-reader.ts";
import { concatBytes } from "../../files/bytes.ts";
import type { DecodeOptions } from "../../files/decode.ts";
import { FileError, ignoring, quietly } from "../../files/errors.ts";
import type { FileEnvironment, FileStat } from "../../files/file-system.ts";
import { isReadOnly, type OpenedFile } from "../../files/load.ts";
import type { KnownFile, Reread } from "../../files/reread.ts";
import { type DiskStamp, sameStamp, stampOf } from "../../files/stamp.ts";
import { TextStream } from "../../files/text-stream.ts";
import type { Content } from "../../files/writing.ts";
import type { Rope } from "../../text/rope.ts";
import { compareWithKnown } from "./comparing.ts";
import { conversionsFor } from "./conversions.ts";
import { HEAD_BYTES, type Kind } from "./kinds.ts";
import { KnownKinds } from "./known-kinds.ts";

const READ_BYTES = 256 << 10;
/** Beyond the least, an archive may unpack to this many times its size. Logs seldom reach a quarter of that. */
const LIMIT = { least: 2 ** 30, ratio: 200 };
/** The format should not depend on how busy the machine is, so the sample gets all the time that it may need. */
const SAMPLE_MILLISECONDS = 2000;

export const unpackingLimit = (size: number): number => Math.max(LIMIT.least, size * LIMIT.ratio);

/** Compressors work faster on a few large pieces than on a rope's many small ones. */
async function* joined(content: Content): AsyncGenerator<Uint8Array> {
  for await (const batch of content) yield concatBytes(batch);
}

/** Reads or writes one compressed file, once. */
export class Archive {
  readonly #env: FileEnvironment;
  readonly #path: string;
  #bytesRead = 0;
  #wasWritten = false;

  constructor(
    readonly workspace: Workspace,
    readonly access: FileAccess,
    readonly file: FileName,
  ) {
    this.#env = access.files;
    this.#path = file.path ?? this.#env.fs.resolve(file.name);
  }

  /** A fault shows only in `rest`, so that the text before it can be seen, and counts as a part. */
  async open(kind: Kind, options: DecodeOptions): Promise<OpenedFile> {
    const { fs } = this.#env;
    const [stat, writable] = await Promise.all([fs.stat(this.#path), fs.isWritable(this.#path)]);
    const stream = await this.#unpack(kind, stat, options);
    const first = await stream.begin();
    const opened = {
      ...first,
      stamp: this.#noted(stampOf(stat)),
      size: stat.size,
      readOnly: isReadOnly(stat, writable),
    };
    if (stream.isComplete) return opened;
    const rest: OpenedFile["rest"] = async (onPart, cancelled) => {
      // The caller's first screen comes before any more text.
      await new Promise<void>((resolve) => this.#env.scheduler.soon(resolve));
      try {
        for (let part = await stream.next(); part && !cancelled(); part = await stream.next())
          onPart(part, this.#bytesRead / stat.size);
      } catch (error) {
        throw this.#wasWritten ? new FileError("ESTALE", "it changed while it was read") : error;
      } finally {
        stream.stop();
      }
      return { notice: stream.laterNotice, wasWritten: this.#wasWritten };
    };
    return { ...opened, rest };
  }

  /** Resolves to undefined if the file is there, and is no archive. */
  async reread(known: KnownFile): Promise<Reread | undefined> {
    const { workspace } = this;
    const stat = await this.#env.fs.stat(this.#path).catch(ignoring("ENOENT", "ENOTDIR"));
    if (!stat) return { state: "missing" };
    const stamp = this.#noted(stampOf(stat));
    // Even an unchanged file is looked at, since a rename may have given it a name whose kind is not known.
    const kind = stat.kind === "file" && workspace.service(KnownKinds).see(this.file, await this.#head());
    if (known.stamp && sameStamp(known.stamp, stamp)) return { state: "same", stamp };
    if (!kind) return undefined;
    const stream = await this.#unpack(kind, stat, { former: known.format.encoding });
    const { text, format } = await stream.begin();
    const parts: Rope[] = [];
    try {
      for (let part = await stream.next(); part; part = await stream.next()) {
        parts.push(part);
        if (workspace.ending) throw new FileError("ECANCELED", "the editor has ended");
      }
    } catch (error) {
      stream.stop();
      for (const source of text.concat(parts).sources()) source.release();
      throw error;
    }
    return compareWithKnown(this.#env, { text: text.concat(parts), format, stamp }, known);
  }

  async write(kind: Kind, draft: Draft): Promise<Written> {
    const { pack } = await conversionsFor(this.workspace, kind);
    async function* convert(content: Content) {
      for await (const piece of pack(joined(content))) yield [piece];
    }
    const saved = await this.access.save(this.#path, draft, convert);
    return { ...saved, stamp: saved.stamp && this.#noted(saved.stamp) };
  }

  #noted(stamp: DiskStamp): DiskStamp {
    this.workspace.service(KnownKinds).archiveStamps.add(stamp);
    return stamp;
  }

  async #unpack(kind: Kind, stat: FileStat, options: DecodeOptions & { former?: string }) {
    const { unpack } = await conversionsFor(this.workspace, kind);
    const limits = { patience: SAMPLE_MILLISECONDS, limit: unpackingLimit(stat.size) };
    return new TextStream(this.#env, unpack(this.#pieces(stat)), { ...options, ...limits });
  }

  async #head(): Promise<Uint8Array> {
    const handle = await this.#env.fs.open(this.#path, "read");
    return readRange(handle, 0, HEAD_BYTES).finally(() => quietly(handle.close()));
  }

  /** What the file gains meanwhile is left out, since the stamp does not cover it. */
  async *#pieces({ size, modifiedAt }: FileStat): AsyncGenerator<Uint8Array> {
    const handle = await this.#env.fs.open(this.#path, "read");
    try {
      while (this.#bytesRead < size) {
        const piece = await readRange(handle, this.#bytesRead, Math.min(size, this.#bytesRead + READ_BYTES));
        if (piece.length === 0) throw new FileError("EIO", "it shrank while it was read");
        this.#bytesRead += piece.length;
        yield piece;
      }
    } finally {
      // A checksum cannot tell this: each member has its own, and zstd and xz may have none.
      const now = await handle.stat().catch(() => undefined);
      this.#wasWritten = now?.modifiedAt !== modifiedAt || now.size !== size;
      await quietly(handle.close());
    }
  }
}
