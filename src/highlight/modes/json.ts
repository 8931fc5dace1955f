import { COMMENT, COMMENTS } from "./c-family.ts";
import { quoted, ruleMode, STRING } from "./rule-mode.ts";

/** It keeps no account of nesting, so a guess from the middle of a huge document is right. */
export const json = ruleMode({
  main: {
    rules: [
      [/[ \t{}[\],:]{1,256}/y, null],
      [/"(?:[^"\\]|\\.){0,256}"(?= {0,8}:)/y, "property"],
      [/"[^"\\]{0,256}"/y, "string"],
      [/-?\d[\d.eE+-]*/y, "number"],
      [/(?:true|false|null)\b/y, "constant"],
      [/["']/y, "string", quoted("string")],
      [/\w+/y, null],
      ...COMMENTS,
    ],
  },
  comment: COMMENT,
  string: { ...STRING, isOneLine: true },
});
