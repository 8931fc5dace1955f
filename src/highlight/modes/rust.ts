import { CALL, COMMENT, COMMENTS, MEMBER, NAME, nameStyle, OPERATOR, PUNCTUATION } from "./c-family.ts";
import { push, quoted, RAW_STRING, ruleMode, STRING } from "./rule-mode.ts";

const name = nameStyle(
  {
    keyword: `as async await break const continue crate dyn else enum extern fn for if impl in let loop macro_rules
      match mod move mut pub ref return self static struct super trait type unsafe use where while`,
    type: "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize",
    constant: "true false",
  },
  [
    [/(?<=\b(?:fn|struct|enum|trait|type|mod|macro_rules!) |(?<![*'])\b(?:const|static) )/y, "definition"],
    [/\w+!(?!=)/y, "function"],
    [/[A-Z][A-Z\d_]+\b/y, "constant"],
    [/[A-Z]|\w+::(?!<)/y, "type"],
    CALL,
    MEMBER,
  ],
);

export const rust = ruleMode({
  main: {
    rules: [
      PUNCTUATION,
      [/[bc]?r#*"/y, "string", push("raw", (text) => `"${text.replace(/[^#]/g, "")}`)],
      [/[bc]?"/y, "string", quoted("string")],
      [/b?'(?:[^'\\]|\\.[^']{0,8})'/uy, "string"],
      [/'\w+/y, "meta"],
      [/r#\w+/y, null],
      [NAME, name],
      [/0[xob]\w+|\d[\d_]*(?:\.(?![.A-Za-z_])[\d_]*)?(?:[eE][+-]?\d)?\w*/y, "number"],
      ...COMMENTS,
      OPERATOR,
      [/#!?\[[^\]"]{0,200}\]|#!?(?=\[)/y, "meta"],
    ],
  },
  comment: { ...COMMENT, rules: [...COMMENT.rules, [/\/\*/y, "comment", push("comment")]] },
  string: STRING,
  raw: RAW_STRING,
});
