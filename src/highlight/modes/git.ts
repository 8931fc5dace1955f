/** The files that git opens in an editor. */

import { type Context, push, type Rule } from "../line-mode.ts";

const COMMENT: Rule = [/^#.*/, "comment"];
const REST: Rule = [/.+/, null];

const DIFF: readonly Rule[] = [
  [/^(?:diff |index [\da-f]|--- \S|\+\+\+ \S|commit [\da-f]{7}|(?:new|deleted) file |rename ).*/, "meta"],
  [/^@@.*?@@+|^\d+(?:,\d+)?[acd]\d+(?:,\d+)?$/, "heading"],
  [/^[+>].*/, "inserted"],
  [/^[-<].*/, "deleted"],
  [/^\\.*/, "comment"],
  REST,
];

const diff: Context = { rules: DIFF };

/** `git commit --verbose` puts the diff below a line of scissors. */
const BELOW_MESSAGE: readonly Rule[] = [
  [/^# -+ >8 -+$/, "comment", push({ rules: [COMMENT, ...DIFF] })],
  [/(?<=^#\t)(?:new file|copied):.*/, "inserted"],
  [/(?<=^#\t)deleted:.*/, "deleted"],
  [/(?<=^#\t).+/, "property"],
  [/^#\t/, "comment"],
  COMMENT,
];

const body: Context = {
  rules: [...BELOW_MESSAGE, [/^(?:[A-Z]\w*(?:-\w+)+|Fixes|Closes|Link|Cc):(?= )/, "keyword"], REST],
};

const commit: Context = { rules: [...BELOW_MESSAGE, [/.+/, "heading", push(body)]] };

const rebase: Context = {
  rules: [
    COMMENT,
    [/^(?:d|drop)\b/, "deleted"],
    [/^(?:p|pick)\b/, "keyword"],
    [/^(?:[resfxbltmu]|reword|edit|squash|fixup|exec|break|label|reset|merge|update-ref|noop)\b/, "function"],
    [/^\S+/, "invalid"],
    [/\s+|-[cC]\b/, null],
    [/[\da-f]{7,64}\b/, "number"],
    REST,
  ],
};

const ignore: Context = {
  rules: [COMMENT, [/^!/, "keyword"], [/\\./, "escape"], [/[*?]+|\[[^\]]{1,99}\]/, "constant"]],
};

export const modes = { diff, "git-commit": commit, "git-rebase": rebase, ignore };
