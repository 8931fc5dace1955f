/** Checks what a server sends, and brings each of the protocol's alternative shapes to one. */

import type { Position, TextEdit } from "vscode-languageserver-protocol";
import { ServerFault } from "./program.ts";
import {
  comparePositions,
  count,
  type Fields,
  fields,
  list,
  MAX_PROSE,
  oneLine,
  oneOrMany,
  prose,
  range,
  string,
  textEdits,
} from "./shapes.ts";
import { pathOf } from "./uris.ts";

const MAX_ACTIONS = 200;
const MAX_SYMBOL_DEPTH = 32;

export interface Place {
  readonly path: string;
  readonly start: Position;
}

/** Throws if there are places, but none of them in a file. */
export function places(reply: unknown, root?: string): Place[] {
  const all = oneOrMany(reply ?? []).map(fields);
  const inFiles = all.flatMap((each) => {
    const path = pathOf(string(each.targetUri ?? each.uri), root);
    return path ? { path, start: range(each.targetSelectionRange ?? each.range).start } : [];
  });
  if (inFiles.length === 0 && all.length > 0) throw new ServerFault("points to something that is not a file");
  return inFiles;
}

/** Markdown is left as it reads, less its fences, rules and escapes. */
function plain(markdown: string): string {
  return markdown
    .split(/^ *```.*\n?/m)
    .map((part, index) =>
      index % 2 === 1 ? part : part.replace(/^---+$/gm, "").replace(/\\([^\w\s]|_)/g, "$1"),
    )
    .join("");
}

export function hoverText(reply: unknown): string {
  return oneOrMany(fields(reply ?? {}).contents ?? [])
    .map((part) => {
      if (typeof part === "string") return plain(prose(part));
      const { kind, value } = fields(part);
      return kind === "markdown" ? plain(prose(value)) : prose(value);
    })
    .join("\n\n")
    .slice(0, MAX_PROSE)
    .replace(/\r\n/g, "\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

export interface FileEdits {
  readonly path: string;
  /** The edits are for this version of the text, if the server says. */
  readonly version: number | undefined;
  readonly edits: readonly TextEdit[];
}

/** Throws unless it only changes the text of files. */
export function workspaceEdit(reply: unknown, root?: string): FileEdits[] {
  const { changes, documentChanges } = fields(reply ?? {});
  const entries = documentChanges
    ? list(documentChanges)
        .map(fields)
        .map(({ kind, textDocument, edits }) => {
          if (kind) throw new ServerFault("would create, move or delete a file, so nothing was changed");
          const { uri, version } = fields(textDocument);
          // Some servers give 0 for no version, which the client never counts.
          return { uri: string(uri), version: count(version ?? 0) || undefined, edits };
        })
    : Object.entries(fields(changes ?? {})).map(([uri, edits]) => ({ uri, version: undefined, edits }));
  return entries
    .map(({ uri, version, edits }) => {
      const path = pathOf(uri, root);
      if (!path) throw new ServerFault("would edit something that is not a file, so nothing was changed");
      return { path, version, edits: textEdits(edits) };
    })
    .filter(({ edits }) => edits.length > 0);
}

export interface Action {
  readonly title: string;
  readonly kind: string;
  /** This is left unread until the action is chosen, so that one which is refused does not hide the others. */
  readonly edit: unknown;
  readonly command: { readonly command: string; readonly arguments: unknown } | undefined;
  /** This is the action as it came, to ask for the rest of it. A bare command has no more to it. */
  readonly item: Fields | undefined;
  /** Preferred fixes have the lowest rank, then come the other fixes, and then all else. */
  readonly rank: number;
}

/** The CSS server's fixes are a command for its own editor, whose arguments are a file, its version and the edits. */
function cssFix(title: string, command: Fields): Action {
  const [uri, version, edits] = list(command.arguments);
  const edit = { documentChanges: [{ textDocument: { uri, version }, edits }] };
  return { title, kind: "quickfix", edit, command: undefined, item: undefined, rank: 1 };
}

export function action(reply: unknown): Action {
  const item = fields(reply);
  const isBare = typeof item.command === "string";
  const command = isBare ? item : item.command ? fields(item.command) : undefined;
  if (command?.command === "_css.applyCodeAction") return cssFix(oneLine(item.title), command);
  const kind = oneLine(item.kind ?? "");
  return {
    title: oneLine(item.title),
    kind,
    edit: item.edit ?? undefined,
    command: command && { command: string(command.command), arguments: command.arguments },
    item: isBare ? undefined : item,
    rank: !kind.startsWith("quickfix") ? 2 : Number(!item.isPreferred),
  };
}

export function actions(reply: unknown): Action[] {
  return list(reply ?? [])
    .filter((each) => !fields(each).disabled)
    .slice(0, MAX_ACTIONS)
    .map(action);
}

/** These go by `SymbolKind`, which counts from 1. */
export const SYMBOL_KINDS =
  "file module namespace package class method property field constructor enum interface function variable constant string number boolean array object key null member struct event operator type".split(
    " ",
  );

export interface NamedPlace extends Place {
  readonly name: string;
  readonly kind: string;
  /** This names what the symbol is a part of, or is empty. */
  readonly container: string;
  readonly depth: number;
}

/** Makes one list of a tree or a list of symbols. Those without a location of their own are in the file `path`. */
export function symbols(reply: unknown, path: string, root = path, parent?: NamedPlace): NamedPlace[] {
  const depth = parent ? parent.depth + 1 : 0;
  const level = list(reply ?? [])
    .map(fields)
    .flatMap((item) => {
      const location = item.location ? fields(item.location) : undefined;
      const own = location ? pathOf(string(location.uri), root) : path;
      if (!own) return [];
      const where = location ? location.range : (item.selectionRange ?? item.range);
      const symbol = {
        path: own,
        start: where ? range(where).start : { line: 0, character: 0 },
        name: oneLine(item.name),
        kind: SYMBOL_KINDS[count(item.kind ?? 0) - 1] ?? "",
        container: parent?.name ?? oneLine(item.containerName ?? ""),
        depth,
      };
      return { symbol, children: depth < MAX_SYMBOL_DEPTH ? item.children : [] };
    });
  // Across files the server's order is by relevance, but within one it may be by name.
  if (level.every(({ symbol }) => symbol.path === path))
    level.sort((a, b) => comparePositions(a.symbol.start, b.symbol.start));
  return level.flatMap(({ symbol, children }) => [symbol, ...symbols(children, path, root, symbol)]);
}

export interface Signature {
  /** These are the text before the present parameter, that parameter, and the rest. */
  readonly parts: readonly [string, string, string];
  readonly index: number;
  readonly overloads: number;
}

/** A parameter is given by its offsets or by its text, which may also occur in the name or an earlier parameter. */
function parameterIn(label: string, parameters: readonly unknown[], wanted: number): [number, number] {
  let [from, to] = [0, label.indexOf("(") + 1];
  if (wanted >= parameters.length) return [0, 0];
  for (const parameter of parameters.slice(0, wanted + 1)) {
    const own = fields(parameter).label;
    if (typeof own !== "string") [from, to] = [count(list(own)[0]), count(list(own)[1])];
    else {
      from = label.indexOf(own, to);
      if (from < 0) return [0, 0];
      to = from + own.length;
    }
  }
  return [from, Math.max(from, to)];
}

export function signature(reply: unknown): Signature | undefined {
  const help = fields(reply ?? {});
  const all = list(help.signatures ?? []).map(fields);
  const index =
    typeof help.activeSignature === "number" && all[help.activeSignature] ? help.activeSignature : 0;
  const active = all[index];
  if (!active) return undefined;
  const label = prose(active.label);
  const wanted = active.activeParameter ?? help.activeParameter ?? 0;
  // A negative number is some servers' way to say that there is no such parameter.
  const at = typeof wanted === "number" && wanted >= 0 ? wanted : Infinity;
  const [from, to] = parameterIn(label, list(active.parameters ?? []), at);
  const part = (start: number, end?: number) => label.slice(start, end).replace(/\s+/g, " ");
  return { parts: [part(0, from), part(from, to), part(to)], index, overloads: all.length };
}
