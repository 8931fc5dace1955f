import type { LineStream } from "./line-stream.ts";
import { TOKEN_KINDS, type TokenKind } from "./tokens.ts";

/** The styles that CodeMirror's modes return, beside those that are named as our kinds are. */
const KINDS = new Map<string, TokenKind>([
  ...TOKEN_KINDS.map((kind) => [kind, kind] as const),
  ["atom", "constant"],
  ["attribute", "property"],
  ["attributeName", "property"],
  ["bool", "constant"],
  ["builtin", "function"],
  ["character", "string"],
  ["className", "type"],
  ["def", "definition"],
  ["em", "emphasis"],
  ["header", "heading"],
  ["labelName", "meta"],
  ["macroName", "function"],
  ["modifier", "keyword"],
  ["namespace", "type"],
  ["null", "constant"],
  ["propertyName", "property"],
  ["qualifier", "type"],
  ["quote", "string"],
  ["regexp", "string"],
  ["self", "keyword"],
  ["string property", "property"],
  ["tagName", "tag"],
  ["typeName", "type"],
  ["unit", "number"],
  ["url", "link"],
  ["variable-2", "property"],
  ["variableName.constant", "constant"],
  ["variableName.definition", "definition"],
  ["variableName.function", "function"],
  ["variableName.special", "property"],
  ["variableName.standard", "function"],
]);

const CONSTANTS = /^(?:[Tt]rue|[Ff]alse|None|nil|nothing|null|:\w+)$/;
const AFTER_DEFINING_WORD =
  /(?<=(?:^|[\s(;])(?:class|def|fun|func|function|interface|macro|module|proc|sub|trait|type) )/y;

/** The kind of the token that `stream` has just read. Few modes tell calls and definitions from other names. */
export function kindOfToken(style: string, stream: LineStream, modeName?: string): TokenKind | undefined {
  const kind = KINDS.get(style) ?? kindOfCompound(style);
  // Our own modes have no name, and mean what they say.
  if (modeName === undefined) return kind;
  if ((kind === "keyword" || kind === "function") && CONSTANTS.test(stream.current())) return "constant";
  if (modeName === "julia" && style === "builtin" && stream.current().startsWith("::")) return "type";
  if (modeName === "ruby" && kind === "tag") return "type";
  if (kind === "property" && stream.string[stream.pos] === "(") return "function";
  if (kind || !style.startsWith("variable")) return kind;
  AFTER_DEFINING_WORD.lastIndex = stream.start;
  if (AFTER_DEFINING_WORD.test(stream.string)) return "definition";
  return stream.string[stream.pos] === "(" ? "function" : undefined;
}

function kindOfCompound(style: string): TokenKind | undefined {
  const end = style.search(/[ .]/);
  return end < 0 ? undefined : KINDS.get(style.slice(0, end));
}
