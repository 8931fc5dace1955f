export const TOKEN_KINDS = [
  "keyword",
  "type",
  "number",
  "string",
  "escape",
  "comment",
  "definition",
  "constant",
  "function",
  "property",
  "operator",
  "meta",
  "tag",
  "heading",
  "emphasis",
  "strong",
  "link",
  "inserted",
  "deleted",
  "invalid",
  "log-time",
  "log-error",
  "log-warning",
  "log-info",
  "log-debug",
  "column-2",
  "column-3",
  "column-4",
  "column-5",
  "column-6",
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** A coloured range, in offsets of the whole text. */
export interface Token {
  readonly from: number;
  readonly to: number;
  readonly kind: TokenKind;
}
