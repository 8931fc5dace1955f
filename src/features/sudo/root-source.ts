import { isDenial } from "../../editor/denial.ts";
import type { Draft, FileName } from "../../editor/draft.ts";
import { type FileAccess, userAccess } from "../../editor/file-access.ts";
import type { Source, Written } from "../../editor/source.ts";
import { concatBytes } from "../../files/bytes.ts";
import type { DecodeOptions } from "../../files/decode.ts";
import { encodeText } from "../../files/encode.ts";
import { quietly } from "../../files/errors.ts";
import type { FileEnvironment } from "../../files/file-system.ts";
import { isVerbatim } from "../../files/format.ts";
import { callerMayHold } from "../../files/held-files.ts";
import type { OpenedFile } from "../../files/load.ts";
import type { KnownFile, Reread } from "../../files/reread.ts";
import { goOn, leadSave, type Message } from "../../files/shell-save.ts";
import { type DiskStamp, stampOf } from "../../files/stamp.ts";
import type { Content } from "../../files/writing.ts";
import type { Cancel } from "../../text/scheduler.ts";
import { converse, type Root } from "./dialogue.ts";
import { MAX_READ_BYTES, READ, WRITE } from "./scripts.ts";
import { Sightings } from "./sightings.ts";

export type LocalSource = Source & Required<Pick<Source, "through">>;

/** Writes files as root, and reads as root only what the user may not. The `ordinary` source knows their formats. */
export class RootSource implements Source {
  readonly takesTerminal = true;
  readonly #files: FileEnvironment;
  /** This source reads the sightings. */
  readonly #sighted: Source;

  constructor(
    readonly root: Root,
    readonly ordinary: LocalSource,
    readonly makesFolder: boolean,
    readonly sightings = new Sightings(),
  ) {
    this.#files = root.workspace.files;
    this.#sighted = ordinary.through(userAccess(sightings.over(this.#files)));
  }

  locate(name: string): Promise<FileName> {
    return this.ordinary.locate(name);
  }

  watch(file: FileName, listener: () => void): Cancel {
    return this.ordinary.watch?.(file, listener) ?? (() => {});
  }

  async open(file: FileName, options: DecodeOptions): Promise<OpenedFile> {
    if (!(await this.#isSecret(this.#pathOf(file)))) return this.ordinary.open(file, options);
    await this.refresh(file);
    const opened = await this.#sighted.open(file, options);
    this.root.workspace.say(`Opened with ${this.root.tool}, so it has no stored history or crash recovery`);
    return { ...opened, isSecret: true };
  }

  async refresh(file: FileName): Promise<void> {
    const path = this.#pathOf(file);
    if (!(await this.#isSecret(path))) return;
    await converse(this.root, `reading ${path}`, [READ, path], async (dialogue) => {
      this.#note(path, await dialogue.hear());
      await goOn(dialogue);
    });
  }

  async reread(file: FileName, known: KnownFile): Promise<Reread> {
    return ((await this.#isSecret(this.#pathOf(file))) ? this.#sighted : this.ordinary).reread(file, known);
  }

  write(file: FileName, draft: Draft, checkAgain?: () => Promise<void>): Promise<Written> {
    const save: FileAccess["save"] = async (path, { text, format }, convert = (content) => content) => {
      const encoded = () => encodeText(text, format, this.#files.scheduler);
      // A character that cannot be encoded must show before the password is asked for.
      if (!isVerbatim(format)) for await (const _ of encoded());
      const options = [
        ...(this.makesFolder ? ["mkdir"] : []),
        // A file that has been rotated away or deleted has no mode to keep, and must not come back readable.
        ...(this.sightings.hasSeen(path) ? ["private"] : []),
        ...(checkAgain && (await this.#isSecret(path)) ? ["show"] : []),
        ...((await this.#isHeld(file.realPath ?? path)) ? ["in-place"] : []),
      ];
      const written = await converse(
        this.root,
        `saving ${path}`,
        [WRITE, path, ...options],
        async (dialogue) => {
          const onSighting = (message: Message) => this.#note(path, message);
          const bytes = await leadSave(dialogue, {
            text,
            content: convert(encoded()),
            onSighting,
            checkAgain,
          });
          const stat = await this.#files.fs.stat(path).catch(() => undefined);
          // Another size is another program's work, and must show later.
          return { bytes, stamp: stat && stampOf({ ...stat, size: bytes }) };
        },
      );
      if (!(await this.#isSecret(path))) return written;
      const stamp = await this.#noteWritten(path, written.bytes, convert(encoded())).catch(() => undefined);
      return { ...written, stamp, isSecret: true };
    };
    return this.ordinary.through({ files: this.#files, save }).write(file, draft);
  }

  #note(path: string, { word, bytes }: Message): void {
    this.sightings.note(path, word === "content" ? bytes : undefined);
  }

  /** A file that is too large to be kept in memory cannot be checked, so its next save asks first. */
  async #noteWritten(path: string, size: number, content: Content): Promise<DiskStamp | undefined> {
    this.sightings.forget(path);
    if (size > MAX_READ_BYTES) return undefined;
    const chunks: Uint8Array[] = [];
    for await (const batch of content) chunks.push(...batch);
    const stat = this.sightings.note(path, concatBytes(chunks));
    return stat && stampOf(stat);
  }

  #pathOf({ name, path }: FileName): string {
    return path ?? this.#files.fs.resolve(name);
  }

  async #isSecret(path: string): Promise<boolean> {
    try {
      await quietly((await this.#files.fs.open(path, "read")).close());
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
