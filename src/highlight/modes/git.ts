/** The files that git opens in an editor. */

import { push, type Rule, ruleMode } from "./rule-mode.ts";

const COMMENT: Rule = [/^#.*/sy, "comment"];
const REST: Rule = [/.+/sy, null];

const DIFF: readonly Rule[] = [
  [/^(?:diff |index [\da-f]|--- \S|\+\+\+ \S|commit [\da-f]{7}|(?:new|deleted) file |rename ).*/sy, "meta"],
  [/^@@.*?@@+|^\d+(?:,\d+)?[acd]\d+(?:,\d+)?$/y, "heading"],
  [/^[+>].*/sy, "inserted"],
  [/^[-<].*/sy, "deleted"],
  [/^\\.*/sy, "comment"],
  REST,
];

export const diff = ruleMode({ main: { rules: DIFF } });

/** `git commit --verbose` puts the diff below a line of scissors. */
const BELOW_MESSAGE: readonly Rule[] = [
  [/^# -+ >8 -+$/y, "comment", push("diff")],
  [/(?<=^#\t)(?:new file|copied):.*/sy, "inserted"],
  [/(?<=^#\t)deleted:.*/sy, "deleted"],
  [/(?<=^#\t).+/sy, "property"],
  [/^#\t/y, "comment"],
  COMMENT,
];

export const commit = ruleMode({
  main: { rules: [...BELOW_MESSAGE, [/.+/sy, "heading", push("body")]] },
  body: {
    rules: [...BELOW_MESSAGE, [/^(?:[A-Z]\w*(?:-\w+)+|Fixes|Closes|Link|Cc):(?= )/y, "keyword"], REST],
  },
  diff: { rules: [COMMENT, ...DIFF] },
});

export const rebase = ruleMode({
  main: {
    rules: [
      COMMENT,
      [/^(?:d|drop)\b/y, "deleted"],
      [/^(?:p|pick)\b/y, "keyword"],
      [
        /^(?:[resfxbltmu]|reword|edit|squash|fixup|exec|break|label|reset|merge|update-ref|noop)\b/y,
        "function",
      ],
      [/^\S+/y, "invalid"],
      [/\s+|-[cC]\b/y, null],
      [/[\da-f]{7,64}\b/y, "number"],
      REST,
    ],
  },
});

export const ignore = ruleMode({
  main: { rules: [COMMENT, [/^!/y, "keyword"], [/\\./y, "escape"], [/[*?]+|\[[^\]]{1,99}\]/y, "constant"]] },
});
