import fs from "node:fs";
// @ts-expect-error Its types say `export =`, but its ES module has a default export.
import getopts from "getopts";
import type { FileRequest } from "../editor/options.ts";
import { systemPath } from "./names.ts";
import { OPTIONS, type Option, type Options } from "./option-table.ts";
import { path } from "./path.ts";

export class UsageError extends Error {}

export interface Arguments extends Options {
  /** The words that are not options, as they were given. */
  readonly operands: readonly string[];
  readonly files: readonly FileRequest[];
  /** Where `-` stands among the files, and the position given for it or for no file at all. */
  readonly stdin: { readonly named: boolean; readonly index: number } & Omit<FileRequest, "path">;
}

const TABLE: readonly Option[] = OPTIONS;

function isKnown(word: string): boolean {
  if (!word.startsWith("--"))
    return [...word.slice(1)].every((letter) => TABLE.some((option) => option.letter === letter));
  return TABLE.some(({ name, value }) => word === `--${name}` || (value && word.startsWith(`--${name}=`)));
}

/** getopts reads `--no-NAME` as the value `false` of `NAME`, which can be an option of its own. */
const keyOf = ({ name }: Option): string => name.replace(/^no-/, "");

function parseOptions(words: readonly string[]): { options: Options; rest: string[] } {
  const unknown = words.find((word) => /^-./s.test(word) && !isKnown(word));
  if (unknown) throw new UsageError(`unknown option ${unknown}; see kiro --help`);
  const parsed: { _: string[] } & Record<string, unknown> = getopts(words, {
    alias: Object.fromEntries(TABLE.flatMap(({ name, letter }) => (letter ? [[name, letter]] : []))),
    boolean: TABLE.filter((option) => !option.value).map(keyOf),
    string: TABLE.filter((option) => option.value).map(keyOf),
    default: Object.fromEntries(TABLE.map((option) => [keyOf(option), null])),
  });
  const entries = TABLE.map((option) => {
    const given = [parsed[keyOf(option)]].flat();
    if (!option.value) return [option.name, given.includes(keyOf(option) === option.name)];
    if (given.at(-1) === "") throw new UsageError(`--${option.name} needs a value`);
    return [option.name, given.at(-1) ?? undefined];
  });
  return { options: Object.fromEntries(entries), rest: parsed._ };
}

const CLASHES = [
  ["history", "no-history"],
  ["history", "resume"],
  ["history", "diff"],
  ["resume", "no-history"],
  ["resume", "diff"],
] as const;

export function refuseClashes(options: Options): void {
  const clash = CLASHES.find((names) => names.every((name) => options[name]));
  if (clash) throw new UsageError(`--${clash[0]} and --${clash[1]} cannot be used together`);
}

export const exists = (name: string): boolean => {
  try {
    return fs.lstatSync(systemPath(name), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
};

function positionIn(line: string | undefined, column: string | undefined): Omit<FileRequest, "path"> {
  return { line: Math.max(1, Number(line)), column: Math.max(1, Number(column ?? 1)) };
}

/** `name:12:3`, as compilers and grep print it, unless a file has that very name. */
function fileAt(word: string): FileRequest {
  const [, name, line, column] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(word) ?? [];
  // In `ssh://host:22` the number is a port.
  if (name === undefined || exists(word) || /^ssh:\/\/[^/]*$/.test(word)) return { path: word };
  if (column !== undefined && exists(`${name}:${line}`))
    return { path: `${name}:${line}`, ...positionIn(column, undefined) };
  return { path: name, ...positionIn(line, column) };
}

export function parseArguments(argv: readonly string[]): Arguments {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const { options, rest } = parseOptions(argv.slice(0, end));
  const files: FileRequest[] = [];
  let stdin = undefined as Arguments["stdin"] | undefined;
  let position: Omit<FileRequest, "path"> = {};
  const operands = [...rest, ...argv.slice(end + 1)];
  operands.map(path.normalize).forEach((word, index) => {
    const isLiteral = index >= rest.length;
    const [, line, column] = /^\+(\d+)(?:[:,](\d+))?$/.exec(word) ?? [];
    if (word === "") throw new UsageError("a file name is empty");
    if (line !== undefined && !isLiteral && !exists(word)) {
      position = positionIn(line, column);
      return;
    }
    if (word === "-") stdin = { named: true, index: files.length, ...position };
    else files.push({ ...(isLiteral ? { path: word } : fileAt(word)), ...position });
    position = {};
  });
  // A position after the last file is for that file.
  const last = files.at(-1);
  if (stdin?.index === files.length) stdin = { ...stdin, ...position };
  else if (last) files[files.length - 1] = { ...last, ...position };

  return { ...options, operands, files, stdin: stdin ?? { named: false, index: 0, ...position } };
}
