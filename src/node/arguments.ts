import fs from "node:fs";
// @ts-expect-error Its types say `export =`, but its ES module has a default export.
import getopts from "getopts";
import type { FileRequest } from "../editor/options.ts";
import { systemPath } from "./names.ts";

export class UsageError extends Error {}

export interface Arguments {
  readonly help: boolean;
  readonly version: boolean;
  readonly printConfig: boolean;
  readonly readOnly: boolean;
  readonly history: boolean;
  readonly plugins: boolean;
  readonly follow: boolean;
  readonly encoding: string | undefined;
  readonly config: string | undefined;
  readonly files: readonly FileRequest[];
  /** Where `-` stands among the files, and the position given for it or for no file at all. */
  readonly stdin: { readonly named: boolean; readonly index: number } & Omit<FileRequest, "path">;
}

type Parsed = { _: string[] } & Record<
  "help" | "version" | "readonly" | "print-config" | "history" | "plugins" | "follow",
  boolean
> &
  Record<"encoding" | "config", string | string[]>;

const FLAGS = ["help", "version", "readonly", "print-config", "history", "plugins", "follow"];
const VALUES = ["encoding", "config"];
const KNOWN =
  /^(?:-[fhv]+|--(?:follow|help|version|readonly|print-config|no-history|no-plugins)|--(?:encoding|config)(?:=.*)?)$/s;

const exists = (path: string): boolean => {
  try {
    return fs.lstatSync(systemPath(path), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
};

function positionIn(line: string | undefined, column: string | undefined): Omit<FileRequest, "path"> {
  return { line: Math.max(1, Number(line)), column: Math.max(1, Number(column ?? 1)) };
}

/** `name:12:3`, as compilers and grep print it, unless a file has that very name. */
function fileAt(word: string): FileRequest {
  const [, path, line, column] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(word) ?? [];
  if (path === undefined || exists(word)) return { path: word };
  if (column !== undefined && exists(`${path}:${line}`))
    return { path: `${path}:${line}`, ...positionIn(column, undefined) };
  return { path, ...positionIn(line, column) };
}

export function parseArguments(argv: readonly string[]): Arguments {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const words = argv.slice(0, end);
  const unknown = words.find((word) => /^-./s.test(word) && !KNOWN.test(word));
  if (unknown) throw new UsageError(`unknown option ${unknown}; see kiro --help`);
  const options: Parsed = getopts(words, {
    alias: { follow: "f", help: "h", version: "v" },
    boolean: FLAGS,
    string: VALUES,
    default: { history: true, plugins: true },
  });
  const value = (name: "encoding" | "config"): string | undefined => {
    const given = [options[name]].flat().at(-1) as string;
    if (given === "" && words.some((word) => word.startsWith(`--${name}`)))
      throw new UsageError(`--${name} needs a value`);
    return given || undefined;
  };

  const files: FileRequest[] = [];
  let stdin = undefined as Arguments["stdin"] | undefined;
  let position: Omit<FileRequest, "path"> = {};
  const operands = [...options._, ...argv.slice(end + 1)];
  operands.forEach((word, index) => {
    const isLiteral = index >= options._.length;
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

  return {
    help: options.help,
    version: options.version,
    printConfig: options["print-config"],
    readOnly: options.readonly,
    history: options.history,
    plugins: options.plugins,
    follow: options.follow,
    encoding: value("encoding"),
    config: value("config"),
    files,
    stdin: stdin ?? { named: false, index: 0, ...position },
  };
}
