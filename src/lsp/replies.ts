/** Checks what a server sends, and brings each of the protocol's alternative shapes to one. */

import type { Position, Range, TextEdit } from "vscode-languageserver-protocol";
import { ServerFault } from "./program.ts";
import { pathOf } from "./uris.ts";

type Fields = Readonly<Record<string, unknown>>;

const MAX_PROBLEMS = 1000;
const MAX_COMPLETIONS = 10_000;
const MAX_PROSE = 20_000;

function malformed(): never {
  throw new ServerFault("sent a malformed message");
}

export const fields = (value: unknown): Fields =>
  typeof value === "object" && value ? (value as Fields) : malformed();
const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : malformed());
const oneOrMany = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [value]);
export const string = (value: unknown): string => (typeof value === "string" ? value : malformed());
const count = (value: unknown): number =>
  Number.isInteger(value) && Number(value) >= 0 ? Number(value) : malformed();
const prose = (value: unknown): string => string(value).slice(0, MAX_PROSE);

function position(value: unknown): Position {
  const { line, character } = fields(value);
  return { line: count(line), character: count(character) };
}

function range(value: unknown): Range {
  const [start, end] = [position(fields(value).start), position(fields(value).end)];
  return (end.line - start.line || end.character - start.character) < 0 ? malformed() : { start, end };
}

export function textEdits(reply: unknown): TextEdit[] {
  return list(reply ?? [])
    .map(fields)
    .map((edit) => ({ range: range(edit.range), newText: string(edit.newText) }));
}

export interface Place {
  readonly path: string;
  readonly start: Position;
}

/** Throws if there are places, but none of them in a file. */
export function places(reply: unknown): Place[] {
  const all = oneOrMany(reply ?? []).map(fields);
  const inFiles = all.flatMap((each) => {
    const path = pathOf(string(each.targetUri ?? each.uri));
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

const SEVERITIES = ["error", "warning", "note", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const bySeverity = (a: { severity: Severity }, b: { severity: Severity }): number =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);

export interface Diagnostic {
  readonly range: Range;
  readonly severity: Severity;
  readonly message: string;
}

export interface Publication {
  readonly path: string | undefined;
  readonly version: number | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Of too many diagnostics, the most severe are kept. */
export function publication(message: unknown): Publication {
  const { uri, version, diagnostics } = fields(message);
  return {
    path: pathOf(string(uri)),
    version: typeof version === "number" ? version : undefined,
    diagnostics: list(diagnostics)
      .map(fields)
      .map((each) => ({
        range: range(each.range),
        severity: SEVERITIES[count(each.severity ?? 1) - 1] ?? "error",
        message: prose(each.message),
      }))
      .sort(bySeverity)
      .slice(0, MAX_PROBLEMS),
  };
}

/** By `CompletionItemKind`, which counts from 1. */
const KINDS =
  "text method function constructor field variable class interface module property unit value enum keyword snippet color file reference folder member constant struct event operator type";

export interface Completion {
  readonly label: string;
  readonly detail: string;
  /** What the typed text is matched against. */
  readonly filter: string;
  readonly insert: string;
  /** Absent for the word before the cursor. */
  readonly range: Range | undefined;
  /** Edits elsewhere, such as an import. */
  readonly additional: readonly TextEdit[];
  /** As it came, to ask for the rest of it. */
  readonly item: Fields;
}

/** In the server's order. */
export function completions(reply: unknown): { items: Completion[]; isIncomplete: boolean } {
  const whole = Array.isArray(reply) ? { items: reply } : fields(reply ?? { items: [] });
  const all = list(whole.items ?? []).map(fields);
  const kinds = KINDS.split(" ");
  const order = (item: Fields) => string(item.sortText ?? item.label);
  const items = all
    .sort((a, b) => (order(a) < order(b) ? -1 : Number(order(a) > order(b))))
    .slice(0, MAX_COMPLETIONS)
    .map((item) => {
      const label = string(item.label).trim();
      const edit = item.textEdit ? fields(item.textEdit) : undefined;
      return {
        label,
        detail: string(item.detail || (kinds[count(item.kind ?? 0) - 1] ?? "")),
        filter: string(item.filterText || label),
        insert: string(edit?.newText ?? item.insertText ?? label),
        range: edit && range(edit.range ?? edit.insert),
        additional: textEdits(item.additionalTextEdits),
        item,
      };
    });
  return { items, isIncomplete: whole.isIncomplete === true || all.length > items.length };
}

export interface FileEdits {
  readonly path: string;
  readonly edits: readonly TextEdit[];
}

/** Throws unless it only changes the text of files. */
export function workspaceEdit(reply: unknown): FileEdits[] {
  const { changes, documentChanges } = fields(reply ?? {});
  const entries = documentChanges
    ? list(documentChanges)
        .map(fields)
        .map(({ kind, textDocument, edits }) => {
          if (kind) throw new ServerFault("would create, move or delete a file, so nothing was changed");
          return [string(fields(textDocument).uri), edits] as const;
        })
    : Object.entries(fields(changes ?? {}));
  return entries
    .map(([uri, edits]) => {
      const path = pathOf(uri);
      if (!path) throw new ServerFault("would edit something that is not a file, so nothing was changed");
      return { path, edits: textEdits(edits) };
    })
    .filter(({ edits }) => edits.length > 0);
}
