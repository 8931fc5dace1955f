/** These check the small parts of what a server sends. Each throws a `ServerFault` at a wrong shape. */

import type { Position, Range, TextEdit } from "vscode-languageserver-protocol";
import { ServerFault } from "./program.ts";

export type Fields = Readonly<Record<string, unknown>>;

export const MAX_PROSE = 20_000;

function malformed(): never {
  throw new ServerFault("sent a malformed message");
}

export const fields = (value: unknown): Fields =>
  typeof value === "object" && value ? (value as Fields) : malformed();
export const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : malformed());
export const oneOrMany = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [value]);
export const string = (value: unknown): string => (typeof value === "string" ? value : malformed());
export const count = (value: unknown): number =>
  Number.isInteger(value) && Number(value) >= 0 ? Number(value) : malformed();
export const prose = (value: unknown): string => string(value).slice(0, MAX_PROSE);

/** Gives a text that is fit for one row. */
export const oneLine = (value: unknown, length = 300): string =>
  string(value).slice(0, length).replace(/\s+/g, " ").trim();

function position(value: unknown): Position {
  const { line, character } = fields(value);
  return { line: count(line), character: count(character) };
}

export const comparePositions = (a: Position, b: Position): number =>
  a.line - b.line || a.character - b.character;

export function range(value: unknown): Range {
  const [start, end] = [position(fields(value).start), position(fields(value).end)];
  return comparePositions(end, start) < 0 ? malformed() : { start, end };
}

export function textEdits(reply: unknown): TextEdit[] {
  return list(reply ?? [])
    .map(fields)
    .map((edit) => ({ range: range(edit.range), newText: string(edit.newText) }));
}
