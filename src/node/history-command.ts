/** This file serves `--history` and `--revision`. They need no terminal, and change nothing in the store. */

import { FEATURES } from "../app/features.ts";
import { Registry } from "../editor/registry.ts";
import { parseSettings } from "../editor/settings/parse.ts";
import { Preferences } from "../editor/settings/preferences.ts";
import { privacyOf } from "../editor/state-folder.ts";
import { concatBytes } from "../files/bytes.ts";
import { encodeText, UnencodableError } from "../files/encode.ts";
import { describeError } from "../files/errors.ts";
import { errorCode } from "../files/file-system.ts";
import { DEFAULT_FORMAT, type FileFormat } from "../files/format.ts";
import { decodeBytes } from "../files/load.ts";
import { isWithin, realPathOf } from "../files/paths.ts";
import { readSmallFile } from "../files/small-file.ts";
import { isCopy, listKnown } from "../files/store/catalog.ts";
import { readCopy } from "../files/store/deleted-copy.ts";
import { Folder, type StoreOptions } from "../files/store/folder.ts";
import { type Rebuilt, readHistory, rebuild } from "../files/store/stored-history.ts";
import { printable } from "../screen/glyphs.ts";
import type { Rope } from "../text/rope.ts";
import { describeStep } from "../ui/describe-step.ts";
import { type Arguments, UsageError } from "./arguments.ts";

const LINES_AT_ONCE = 1000;

/** A version is a revision, or the copy that was made when the file was deleted. */
interface Version {
  readonly number: number;
  readonly label?: string | undefined;
  readonly time: number;
  describe(): string;
  read(): Promise<Uint8Array | Rebuilt>;
}

function localTime(time: number): string {
  const date = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return (date.toJSON() ?? "?").slice(0, 19).replace("T", " ");
}

function* printed<T>(items: readonly T[], lineOf: (item: T) => string): Generator<string> {
  for (let at = 0; at < items.length; at += LINES_AT_ONCE)
    yield items
      .slice(at, at + LINES_AT_ONCE)
      .map((item) => `${printable(lineOf(item))}\n`)
      .join("");
}

async function revisionsOf(folder: Folder, path: string): Promise<Version[]> {
  const log = await readHistory(folder, path);
  if (!log) return [];
  return log.history.revisions.map((revision) => ({
    number: revision.order,
    label: revision.label,
    time: revision.time,
    describe: () =>
      (revision.wasSaved ? "saved    " : revision === log.history.current ? "unsaved  " : "         ") +
      describeStep(revision)
        .map((label) => (typeof label === "string" ? label : label[0]))
        .join(""),
    read: () => rebuild(folder, path, log, revision),
  }));
}

/** The oldest comes first. The copies get the numbers after those of the revisions. */
async function versionsOf(folder: Folder, path: string): Promise<Version[]> {
  const versions = await revisionsOf(folder, path);
  const copies = (await folder.stored()).filter((each) => isCopy(each) && isWithin(path, each.path));
  for (const { file, path: deleted, time } of copies.reverse()) {
    const entries = await readCopy(folder, file).catch((error) => {
      folder.notify(`cannot read ${deleted}: ${describeError(error)}`);
    });
    const entry = entries?.find(({ name }) => deleted + name === path);
    if (!entry) continue;
    const isFile = entry.kind === "file";
    const what = isFile ? "the file" : entry.kind === "directory" ? "a folder" : "a link";
    versions.push({
      number: (versions.at(-1)?.number ?? -1) + 1,
      time,
      describe: () => `deleted  ${what} as it was`,
      async read() {
        if (isFile) return concatBytes(entry.content);
        throw new UsageError(`${path} was ${what}; restore-file in the editor brings it back`);
      },
    });
  }
  return versions;
}

async function bytesOf(folder: Folder, text: Rope, format: FileFormat): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  try {
    for await (const batch of encodeText(text, format, folder.scheduler)) pieces.push(concatBytes(batch));
    return pieces;
  } catch (error) {
    if (!(error instanceof UnencodableError)) throw error;
    folder.notify(`${error.message}, so this revision is printed as UTF-8`);
    return bytesOf(folder, text, { ...format, encoding: "utf-8", bom: false });
  }
}

/** A file or a pipe gets the file's own bytes. A terminal gets text, in which no control code acts. */
async function contentOf(
  folder: Folder,
  version: Version,
  toTerminal: boolean,
): Promise<Iterable<string | Uint8Array>> {
  const content = await version.read();
  if (toTerminal) {
    const { text } = "text" in content ? content : await decodeBytes(content);
    return [
      text
        .toString()
        .replace(/\r\n/g, "\n")
        .replace(/[^\t\n]+/g, printable),
    ];
  }
  if (!("text" in content)) return [content];
  if (!content.format)
    folder.notify("this history does not record the file's encoding, so it is printed as UTF-8");
  return bytesOf(folder, content.text, content.format ?? DEFAULT_FORMAT);
}

async function privacyBy(options: StoreOptions, settingsFile: string): Promise<(path: string) => boolean> {
  const source = await readSmallFile(options, settingsFile).catch((error) => {
    throw new UsageError(`cannot read ${settingsFile}: ${describeError(error)}`);
  });
  const registry = new Registry(FEATURES);
  const preferences = new Preferences({}, "truecolor", registry, true);
  preferences.configure(parseSettings(source ?? "", registry).configuration);
  return privacyOf(preferences, options.fs.temporaryFolder);
}

/** Gives what is to be printed. It throws a `UsageError` that names the cause if there is nothing. */
export async function historyOutput(
  { history, revision, operands }: Arguments,
  options: StoreOptions,
  settingsFile: string,
  toTerminal: boolean,
): Promise<Iterable<string | Uint8Array>> {
  const [name] = operands;
  if (revision !== undefined && (!history || name === undefined))
    throw new UsageError("--revision needs --history FILE");
  if (operands.length > 1) throw new UsageError("--history takes one file");
  const { fs } = options;
  const folder = new Folder(options);
  const isPrivate = await privacyBy(options, settingsFile);
  try {
    if (name === undefined)
      return printed(
        await listKnown(folder, isPrivate),
        ({ time, isDeleted, path, copy }) =>
          `${localTime(time)}  ${isDeleted ? "deleted" : "       "}  ${path}${copy?.flag ? "/" : ""}`,
      );
    // A file of another machine is known by its URL, as the list prints it.
    const isRemote = name.startsWith("ssh://");
    const given = isRemote ? name : fs.resolve(name);
    const path = isRemote ? name : await realPathOf(fs, given);
    if ([given, path].some(isPrivate)) throw new UsageError(`${name} is private, so it has no history`);
    const versions = await versionsOf(folder, path);
    const newest = versions.at(-1);
    const advice = isRemote ? " under this URL; kiro --history lists the URLs that have one" : "";
    if (!newest) throw new UsageError(`${name} has no history${advice}`);
    const width = String(newest.number).length;
    if (revision === undefined)
      return printed(
        versions.reverse(),
        ({ number, time, describe }) => `${String(number).padEnd(width)}  ${localTime(time)}  ${describe()}`,
      );
    const isNumber = /^\d+$/.test(revision);
    const version = versions.find(({ number, label }) =>
      isNumber ? number === Number(revision) : label === revision,
    );
    if (!version) throw new UsageError(`${name} has no revision ${revision}`);
    return await contentOf(folder, version, toTerminal);
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new UsageError(`cannot read the history${name ? ` of ${name}` : ""}: ${describeError(error)}`);
  }
}
