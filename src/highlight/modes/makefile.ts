import { type Context, pop, push, type Rule } from "../line-mode.ts";

const call: Context = {
  isOneLine: true,
  get rules(): Rule[] {
    return [...EXPANSIONS, [/\([^$()]{0,200}\)/, null], [/[)}]/, "function", pop], WORD];
  },
};

const EXPANSIONS: readonly Rule[] = [
  [/\$\$|\\./, "escape"],
  [/\$[({][a-z-]+(?= )/, "function", push(call)],
  [/\$[({][^$(){}]{0,200}[)}]|\$[^({]/, "property"],
  [/\$[({]/, "function", push(call)],
];
const COMMENT: Rule = [/(?<!\S)#.*/, "comment"];
const WORD: Rule = [/[\w./-]+/, null];
const ASSIGNMENT = /(?:[:+?!]|::)?=/;

const value: Context = {
  isOneLine: true,
  rules: [...EXPANSIONS, COMMENT, [/"[^"$]{0,500}"|'[^'$]{0,500}'/, "string"], WORD],
};

const makefile: Context = {
  rules: [
    [/^\t/, null, push(value)],
    [/#.*/, "comment"],
    [
      /(?<=^ *(?:else )?)(?:-?include|ifn?eq|ifn?def|else|endif|define|endef|export|unexport|override|vpath)(?![\w-])/,
      "keyword",
    ],
    [/^\.[A-Z_]+(?=\s*:)/, "meta"],
    ...EXPANSIONS,
    [/[\w.-]{1,200}(?=\s*(?:[:+?!]|::)?=)/, "property"],
    [/(?<![^\s)}])(?=[^:#=]{1,500}:(?!:?=))[^\s:$]+/, "definition"],
    [ASSIGNMENT, "operator", push(value)],
    [/::?/, "operator", push(value)],
    WORD,
  ],
};

export const modes = { makefile };
