/** Searches on this thread: open buffers, files that are not plain UTF-8, and every file where there are no workers. */

import type { Workspace } from "../../editor/workspace.ts";
import { describeError, FileError } from "../../files/errors.ts";
import {
  type Finding,
  type FoundLine,
  LineCollector,
  MAX_FILE_BYTES,
  NO_FILE,
  Quota,
  sniff,
  TOO_LARGE,
} from "../../files/file-search.ts";
import { errorCode } from "../../files/file-system.ts";
import { isUtf16 } from "../../files/format.ts";
import { type OpenedFile, openFile } from "../../files/load.ts";
import { formatStamp } from "../../files/stamp.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Search } from "../../text/search.ts";

const BLOCK = 49_152;

class IsBinary extends Error {}

/** Reads the rest of a file, unless it is over the limit. */
export async function whole({ rest, ...opened }: OpenedFile): Promise<OpenedFile> {
  const parts: Rope[] = [];
  const isTooLarge = opened.size > MAX_FILE_BYTES;
  await rest?.(
    (part) => parts.push(part),
    () => isTooLarge,
  );
  if (!isTooLarge) return { ...opened, text: opened.text.concat(parts) };
  for (const source of opened.text.sources()) source.release();
  throw new FileError("EFBIG", TOO_LARGE);
}

export class Reader {
  readonly #pace: () => Promise<void> | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly search: Search,
    readonly isStopped: () => boolean,
  ) {
    this.#pace = pacer(workspace.host);
  }

  async linesIn(text: Rope): Promise<FoundLine[]> {
    const quota = new Quota();
    const collector = new LineCollector(this.search, quota);
    for (let from = 0, to = 0; from < text.length && !quota.isExceeded && !this.isStopped(); from = to) {
      to = text.nextLineStart(Math.min(text.length, from + BLOCK)) ?? text.length;
      const first = text.lineOf(from);
      collector.add(text.slice(from, to), (index) => first + index);
      await this.#pace();
    }
    // A slice would keep its whole block alive.
    return structuredClone(collector.lines);
  }

  async searchFile(folder: string, name: string): Promise<Finding | undefined> {
    let opened: OpenedFile | undefined;
    try {
      opened = await this.#open(`${folder}/${name}`);
    } catch (error) {
      const isNoFile = error instanceof IsBinary || NO_FILE.includes(errorCode(error) ?? "");
      return isNoFile ? undefined : { name, kind: "skipped", cause: describeError(error) };
    }
    const lines = opened ? await this.linesIn(opened.text) : [];
    return opened?.stamp && lines.length > 0
      ? { name, kind: "lines", stamp: formatStamp(opened.stamp), lines }
      : undefined;
  }

  /** Gives nothing for a binary file, or for what is no regular file. */
  async #open(path: string): Promise<OpenedFile | undefined> {
    const { files, host } = this.workspace;
    const env = { ...files, paging: undefined };
    if ((await env.fs.lstat(path)).kind !== "file") return undefined;
    let hasNul = false;
    const inspect = (bytes: Uint8Array) => {
      const kind = sniff(bytes);
      if (kind === "binary") throw new IsBinary();
      hasNul = kind !== "text";
    };
    const opened = await openFile(env, path, { inspect });
    const { encoding, bom } = opened.format;
    if (hasNul && !isUtf16(encoding))
      return void (await opened.rest?.(
        () => {},
        () => true,
      ));
    const read = await whole(opened);
    // The editor lets EditorConfig overrule its guess, and the lines must be those that a save will find.
    const isGuess = !bom && !isUtf16(encoding) && (encoding !== "utf-8" || read.text.invalidBytes > 0);
    const properties = isGuess ? await host.editorConfig?.(path).catch(() => undefined) : undefined;
    return properties?.charset === "latin1" ? whole(await openFile(env, path, { encoding: "latin1" })) : read;
  }
}
