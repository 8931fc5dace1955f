import { CALL, COMMENT, COMMENTS, MEMBER, NAME, nameStyle, OPERATOR, PUNCTUATION } from "./c-family.ts";
import { quoted, RAW_STRING, ruleMode, STRING } from "./rule-mode.ts";

const name = nameStyle(
  {
    keyword: `break case chan const continue default defer else fallthrough for func go goto if import interface
      map package range return select struct switch type var`,
    type: `any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune
      string uint uint8 uint16 uint32 uint64 uintptr`,
    constant: "true false nil iota",
  },
  [[/(?<=\b(?:func|type) |^func \([^()]{1,60}\) )/y, "definition"], CALL, MEMBER],
);

export const go = ruleMode({
  main: {
    rules: [
      PUNCTUATION,
      [NAME, name],
      [/\.?\d(?:[eEpP][+-]|[\w.])*/y, "number"],
      ...COMMENTS,
      OPERATOR,
      [/:=/y, "operator"],
      [/["']/y, "string", quoted("string")],
      [/`/y, "string", quoted("raw")],
    ],
  },
  comment: COMMENT,
  string: { ...STRING, isOneLine: true },
  raw: RAW_STRING,
});
