import { pop, push, type Rule, ruleMode } from "./rule-mode.ts";

const EXPANSIONS: readonly Rule[] = [
  [/\$\$|\\./y, "escape"],
  [/\$[({][a-z-]+(?= )/y, "function", push("call")],
  [/\$[({][^$(){}]{0,200}[)}]|\$[^({]/y, "property"],
  [/\$[({]/y, "function", push("call")],
];
const COMMENT: Rule = [/(?<!\S)#.*/sy, "comment"];
const WORD: Rule = [/[\w./-]+/y, null];
const ASSIGNMENT = /(?:[:+?!]|::)?=/y;

export const makefile = ruleMode({
  main: {
    rules: [
      [/^\t/y, null, push("value")],
      [/#.*/sy, "comment"],
      [
        /(?<=^ *(?:else )?)(?:-?include|ifn?eq|ifn?def|else|endif|define|endef|export|unexport|override|vpath)(?![\w-])/y,
        "keyword",
      ],
      [/^\.[A-Z_]+(?=\s*:)/y, "meta"],
      ...EXPANSIONS,
      [/[\w.-]{1,200}(?=\s*(?:[:+?!]|::)?=)/y, "property"],
      [/(?<![^\s)}])(?=[^:#=]{1,500}:(?!:?=))[^\s:$]+/y, "definition"],
      [ASSIGNMENT, "operator", push("value")],
      [/::?/y, "operator", push("value")],
      WORD,
    ],
  },
  value: {
    isOneLine: true,
    rules: [...EXPANSIONS, COMMENT, [/"[^"$]{0,500}"|'[^'$]{0,500}'/y, "string"], WORD],
  },
  call: {
    isOneLine: true,
    rules: [...EXPANSIONS, [/\([^$()]{0,200}\)/y, null], [/[)}]/y, "function", pop], WORD],
  },
});
