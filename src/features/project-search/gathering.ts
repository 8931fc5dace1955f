/** Runs one search over the working folder, and hands on the files with a match in the order of the walk. */

import type { Document } from "../../editor/document.ts";
import { describeSearchFailure } from "../../editor/guarded-search.ts";
import { isPrivate } from "../../editor/state-folder.ts";
import type { Workspace } from "../../editor/workspace.ts";
import {
  type FileSearcher,
  type Finding,
  MAX_CHARACTERS,
  MAX_FILE_BYTES,
  MAX_LINES,
  Quota,
  SNIFFED_BYTES,
  TOO_LARGE,
} from "../../files/file-search.ts";
import { MAX_FILES, streamTree } from "../../files/tree-walk.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Search } from "../../text/search.ts";
import type { FoundFile } from "./listing.ts";
import { Reader } from "./reading.ts";
import { versionOf } from "./versions.ts";

/** The first batches are small, so that the first results come soon. */
const BATCH = { first: 16, most: 256 };
/** The walk waits while each thread has this many batches not handed on. With few, one slow batch idles the others. */
const BATCHES_AHEAD = 16;
const FILES_AT_ONCE_HERE = 8;

export interface Skipped {
  readonly name: string;
  readonly cause: string;
}

export class Gathering {
  readonly skipped: Skipped[] = [];
  searchedFiles = 0;
  /** Says why the search has ended early, if it has. */
  interruption: string | undefined;
  readonly #reader: Reader;
  readonly #quota = new Quota();
  /** The open buffers below the folder that the walk has not come to, by their names. */
  readonly #buffers = new Map<string, Document>();
  /** Hard links to one file have one stamp, and only the first of them is listed. */
  readonly #stamps = new Set<string>();
  #folder = "";
  #end = () => {};
  #searcher: FileSearcher | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly search: Search,
    readonly onFound: (file: FoundFile) => void,
  ) {
    this.#reader = new Reader(workspace, search, () => this.#isStopped);
  }

  get #isStopped(): boolean {
    return this.interruption !== undefined || this.workspace.ending !== undefined;
  }

  stop(why = "Stopped"): void {
    this.interruption ??= why;
    this.#searcher?.stop();
    this.#end();
  }

  /** A stop ends this at once, though the walk may be stuck in a folder that does not answer. It never rejects. */
  run(): Promise<void> {
    return new Promise((resolve) => {
      this.#end = resolve;
      this.#walk().then(resolve, (error) => this.#fail(error));
    });
  }

  #fail(error: unknown): void {
    this.stop(`Search stopped: ${describeSearchFailure(error)}`);
  }

  async #walk(): Promise<void> {
    const { files, documents, host } = this.workspace;
    const { fs } = files;
    const [root, searching] = await Promise.all([fs.realpath(fs.resolve(".")), fs.fileSearching?.()]);
    const folder = root.replace(/\/$/, "");
    this.#folder = folder;
    for (const document of documents) {
      const path = document.isPiped ? undefined : document.file?.realPath;
      if (path?.startsWith(`${folder}/`)) this.#buffers.set(path.slice(folder.length + 1), document);
    }
    this.#searcher = searching?.start(folder, this.search.query) ?? this.#searcherHere();
    const { threads } = this.#searcher;
    const pace = pacer(host);
    /** Each settles when its batch and all before it have been handed on. */
    const pending: Promise<void>[] = [];
    let batch: string[] = [];
    let size = BATCH.first;
    let count = 0;
    const send = () => {
      const done = this.#searchBatch(batch, pending.at(-1)).finally(() => {
        pending.shift();
        sendIfIdle();
      });
      pending.push(done);
      batch = [];
      size = Math.min(BATCH.most, size * 2);
    };
    // A batch that is not full waits only while the threads have other work.
    const sendIfIdle = () => batch.length > 0 && pending.length === 0 && !this.#isStopped && send();
    for await (const names of streamTree(files, root)) {
      count += names.length;
      for (const name of names) if (batch.push(name) >= size) send();
      sendIfIdle();
      // Nothing competes with the first batches, which are likely to fill the first screen.
      while (pending.length > (count === names.length ? 0 : threads * BATCHES_AHEAD)) await pending[0];
      await pace();
      if (this.#isStopped || count > MAX_FILES) break;
    }
    send();
    await pending.at(-1);
    if (count > MAX_FILES) this.stop(`Stopped at the limit of ${MAX_FILES} files to search`);
    // The walk finds neither a file that was never saved nor one that has been deleted.
    for (const [name, document] of this.#buffers)
      if (["new", "missing"].includes(document.disk.status)) await this.#takeBuffer(name, document);
  }

  #searcherHere(): FileSearcher {
    const search = async (names: readonly string[], turn: Promise<unknown>) => {
      const findings: (Finding | undefined)[] = [];
      await turn;
      for (let at = 0; at < names.length && !this.#isStopped; at += FILES_AT_ONCE_HERE) {
        const some = names.slice(at, at + FILES_AT_ONCE_HERE);
        findings.push(
          ...(await Promise.all(some.map((name) => this.#reader.searchFile(this.#folder, name)))),
        );
      }
      return findings.filter((finding) => finding !== undefined);
    };
    let last: Promise<Finding[]> = Promise.resolve([]);
    return { threads: 1, search: (names) => (last = search(names, last)), stop() {} };
  }

  /** This never rejects. */
  async #searchBatch(names: readonly string[], turn: Promise<void> | undefined): Promise<void> {
    const buffers = this.#buffers;
    const onDisk = buffers.size > 0 ? names.filter((name) => !buffers.has(name)) : names;
    const searching = onDisk.length > 0 ? this.#searcher?.search(onDisk) : undefined;
    const findings = (await searching?.catch((error) => this.#fail(error))) ?? [];
    await turn;
    try {
      let next = 0;
      for (const name of names) {
        if (this.#isStopped) return;
        const document = onDisk === names ? undefined : buffers.get(name);
        if (document) await this.#takeBuffer(name, document);
        else if (findings[next]?.name === name) await this.#take(findings[next++]);
      }
      this.searchedFiles += names.length;
    } catch (error) {
      this.#fail(error);
    }
  }

  async #take(given: Finding | undefined): Promise<void> {
    const finding =
      given?.kind === "undecoded" ? await this.#reader.searchFile(this.#folder, given.name) : given;
    if (finding?.kind === "skipped") this.skipped.push(finding);
    if (finding?.kind !== "lines") return;
    const { name, lines, stamp } = finding;
    const open = this.workspace.documents.find(({ disk, modified }) => modified && disk.stamp === stamp);
    const isListed = !open && this.#isFirstLink(stamp);
    // Lines that are not listed count too, since the worker has counted them, and ends its batch at the limit.
    this.#found({ name, lines, version: { stamp } }, isListed);
    if (open) await this.#takeBuffer(name, open);
  }

  async #takeBuffer(name: string, document: Document): Promise<void> {
    const { disk } = document;
    this.#buffers.delete(name);
    if (!this.#isFirstLink(disk.stamp)) return;
    const isTooLarge = () => Math.max(disk.size ?? 0, document.text.byteLength) > MAX_FILE_BYTES;
    if (!isTooLarge()) await disk.arriving;
    const { text } = document;
    if (text.slice(0, SNIFFED_BYTES).includes("\0")) return;
    const cause = isTooLarge() ? TOO_LARGE : disk.readFailure;
    if (cause !== undefined) return void this.skipped.push({ name, cause });
    const lines = await this.#reader.linesIn(text);
    if (lines.length > 0)
      this.#found({
        name,
        lines,
        version: await versionOf(this.workspace.files, text),
        isPrivate: isPrivate(document),
      });
  }

  #isFirstLink(stamp: string): boolean {
    if (this.#stamps.has(stamp)) return false;
    if (stamp !== "") this.#stamps.add(stamp);
    return true;
  }

  #found(file: FoundFile, isListed = true): void {
    if (this.#isStopped) return;
    const quota = this.#quota;
    const excess = file.lines.findIndex((line) => {
      quota.add(line);
      return quota.isExceeded;
    });
    const kept = excess < 0 ? file : { ...file, lines: file.lines.slice(0, excess) };
    if (isListed && kept.lines.length > 0) this.onFound(kept);
    if (excess < 0) return;
    const limit = quota.lines > MAX_LINES ? `${MAX_LINES} lines` : `${MAX_CHARACTERS} characters`;
    this.stop(`Stopped at the limit of ${limit}`);
  }
}
