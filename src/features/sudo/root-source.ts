import { isDenial } from "../../editor/denial.ts";
import type { Draft, FileName } from "../../editor/draft.ts";
import type { Source, Written } from "../../editor/source.ts";
import { concatBytes } from "../../files/bytes.ts";
import type { DecodeOptions } from "../../files/decode.ts";
import { encodeText } from "../../files/encode.ts";
import { quietly } from "../../files/errors.ts";
import type { FileEnvironment } from "../../files/file-system.ts";
import { isVerbatim, markOf } from "../../files/format.ts";
import { callerMayHold } from "../../files/held-files.ts";
import { type OpenedFile, openFile, rereadFile } from "../../files/load.ts";
import type { KnownFile, Reread } from "../../files/reread.ts";
import { stampOf } from "../../files/stamp.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { type Access, converse, type Dialogue, MAX_READ_BYTES, type Message } from "./dialogue.ts";
import { READ, WRITE } from "./scripts.ts";
import { Sightings } from "./sightings.ts";

/** Writes files as root. It reads as root only what the `ordinary` source may not. */
export class RootSource implements Source {
  readonly takesTerminal = true;
  readonly #files: FileEnvironment;

  constructor(
    readonly access: Access,
    readonly ordinary: Source,
    readonly makesFolder: boolean,
    readonly sightings = new Sightings(),
  ) {
    this.#files = access.workspace.files;
  }

  locate(name: string): Promise<FileName> {
    return this.ordinary.locate(name);
  }

  watch(file: FileName, listener: () => void): Cancel {
    return this.ordinary.watch?.(file, listener) ?? (() => {});
  }

  async open(file: FileName, options: DecodeOptions): Promise<OpenedFile> {
    if (!(await this.#isSecret(file))) return this.ordinary.open(file, options);
    await this.refresh(file);
    const opened = await openFile(this.sightings.over(this.#files), this.#pathOf(file), options);
    return { ...opened, isSecret: true };
  }

  async refresh(file: FileName): Promise<void> {
    if (!(await this.#isSecret(file))) return;
    const path = this.#pathOf(file);
    await converse(this.access, `reading ${path}`, [READ, path], async (dialogue) => {
      this.#note(path, await dialogue.hear());
      await dialogue.goOn();
    });
  }

  async reread(file: FileName, known: KnownFile): Promise<Reread> {
    if (!(await this.#isSecret(file))) return this.ordinary.reread(file, known);
    return rereadFile(this.sightings.over(this.#files), this.#pathOf(file), known);
  }

  async write(file: FileName, draft: Draft, checkAgain?: () => Promise<void>): Promise<Written> {
    const path = this.#pathOf(file);
    const bytes = await this.#sizeOf(draft);
    const options = [
      ...(this.makesFolder ? ["mkdir"] : []),
      ...(checkAgain && (await this.#isSecret(file)) ? ["show"] : []),
      ...((await this.#isHeld(file.realPath ?? path)) ? ["in-place"] : []),
    ];
    await converse(this.access, `saving ${path}`, [WRITE, path, String(bytes), ...options], (dialogue) =>
      this.#guideSave(dialogue, path, draft, checkAgain),
    );
    if (await this.#isSecret(file)) {
      const seen = this.sightings.note(
        path,
        bytes <= MAX_READ_BYTES ? await this.#bytesOf(draft) : undefined,
      );
      return { bytes, stamp: seen && stampOf(seen), isSecret: true };
    }
    // Another size is another program's work, and must show later.
    const stat = await this.#files.fs.stat(path).catch(() => undefined);
    return { bytes, stamp: stat && stampOf({ ...stat, size: bytes }) };
  }

  async #guideSave(dialogue: Dialogue, path: string, draft: Draft, checkAgain?: () => Promise<void>) {
    const sources = draft.text.sources();
    // After a rename, pages need no private copy of their file.
    let resumeSecuring = () => {};
    const pause = new Promise<void>((resolve) => (resumeSecuring = resolve));
    for (const source of sources) source.pauseSecuring(pause);
    try {
      for (let message = await dialogue.hear(); message.word !== "saved"; message = await dialogue.hear()) {
        const { word } = message;
        if (word === "content" || word === "missing") this.#note(path, message);
        // The password may have taken minutes.
        if (word === "rename" || word === "overwrite") await checkAgain?.();
        if (word === "secure") {
          // The text must not be read from the file that is overwritten.
          resumeSecuring();
          for (const source of sources) await source.secure();
        }
        await dialogue.goOn();
        if (word === "ready") for await (const batch of this.#encode(draft)) await dialogue.send(batch);
      }
    } finally {
      resumeSecuring();
    }
  }

  #note(path: string, { word, bytes }: Message): void {
    this.sightings.note(path, word === "content" ? bytes : undefined);
  }

  #encode({ text, format }: Draft): AsyncIterable<Uint8Array[]> {
    return encodeText(text, format, this.#files.scheduler);
  }

  /** A character that cannot be encoded shows here, before the password is asked for. */
  async #sizeOf(draft: Draft): Promise<number> {
    if (isVerbatim(draft.format)) return markOf(draft.format).length + draft.text.byteLength;
    let size = 0;
    for await (const batch of this.#encode(draft)) for (const { length } of batch) size += length;
    return size;
  }

  async #bytesOf(draft: Draft): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const batch of this.#encode(draft)) chunks.push(...batch);
    return concatBytes(chunks);
  }

  #pathOf({ name, path }: FileName): string {
    return path ?? this.#files.fs.resolve(name);
  }

  async #isSecret(file: FileName): Promise<boolean> {
    try {
      await quietly((await this.#files.fs.open(this.#pathOf(file), "read")).close());
      return false;
    } catch (error) {
      return isDenial(error);
    }
  }

  async #isHeld(realPath: string): Promise<boolean> {
    const { fs } = this.#files;
    const stat = await fs.stat(realPath).catch(() => undefined);
    return stat !== undefined && callerMayHold(fs, realPath, stat).catch(() => true);
  }
}
