/** Colours the times and levels of the common log formats. No rule looks beyond its line. */

import type { LineMode, Rule } from "../line-mode.ts";
import type { TokenKind } from "../tokens.ts";

const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
const DAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?";
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z| ?[+-]\d\d:?\d\d\b| (?:UTC|GMT)\b)?`;
/** A line may start with colour codes. */
const START = String.raw`(?<=^(?:\x1b\[[\d;:]*[mK]){0,4})`;

const TIMES = [
  String.raw`${DAY}\d{4}[-/]\d\d[-/]\d\d(?:(?:T|_| {1,2})${CLOCK})?`,
  String.raw`${DAY}${MONTH} [ \d]?\d ${CLOCK}(?: \d{4}(?=\]|$))?`,
  String.raw`${DAY}\d\d?[-/ ]${MONTH}[-/ ]\d{4}[: ]${CLOCK}`,
  CLOCK,
];

const LEVELS: readonly (readonly [kind: TokenKind, words: string, klog: string, pino: string])[] = [
  ["log-error", "emerg|emergency|alert|crit|critical|fatal|ftl|panic|severe|err|erro|error", "EF", "56"],
  ["log-warning", "warn|warning|wrn", "W", "4"],
  ["log-info", "info|information|inf|notice", "I", "3"],
  ["log-debug", "debug|debu|dbg|trace|trc|verbose", "D", "12"],
];

const LEVEL_KEY = `(?:level|lvl|severity|levelname)(?:="?|": ?"?)`;
const TIME_KEY = String.raw`\b(?:ts|time|timestamp)(?:=|": ?)`;
const REQUEST = String.raw`(?<=HTTP/[\d.]{1,3}" )`;

/** In small letters a level is an everyday word, so it counts only where a format puts levels. */
const levelRules = LEVELS.flatMap(([kind, words, klog, pino]): Rule[] => [
  [new RegExp(String.raw`(?:${words.toUpperCase()})\b`), kind],
  [new RegExp(String.raw`(?=${words})(?<=${LEVEL_KEY})(?:${words})\b`, "i"), kind],
  [new RegExp(String.raw`(?<=[[<:.\t])(?:${words})(?=[\]>\t])|(?:${words})(?=:(?: |$)|\[E\d)`, "i"), kind],
  [new RegExp(String.raw`${START}[${klog}](?=\d{4} \d\d:)|(?<="level": ?)[${pino}]0\b`), kind],
]);

const RULES: readonly Rule[] = [
  // No other rule starts with these characters. A code is taken whole, or its last letter would join the next word.
  [/[ /,;:=()\]\u0080-\uffff]{1,256}|\x1b\[[\d;:]*[mK]/, null],
  [new RegExp(String.raw`(?:${TIMES.join("|")})(?!\d|:[\da-f]{2}\b)`), "log-time"],
  [new RegExp(String.raw`(?<=[IWEFD])\d{4} ${CLOCK}|${START}\[ *\d+\.\d{3,9}\]`), "log-time"],
  [new RegExp(String.raw`(?=\d)(?<=${TIME_KEY})\d{9,19}(?:\.\d+)?`, "i"), "log-time"],
  ...levelRules,
  [new RegExp(String.raw`${REQUEST}5\d\d\b`), "log-error"],
  [new RegExp(String.raw`${REQUEST}4\d\d\b`), "log-warning"],
  [new RegExp(String.raw`${REQUEST}[123]\d\d\b`), "log-info"],
  [/(?<=")[\w@.-]{1,64}(?=":)|(?<=^| )[a-z_][\w.-]{0,63}(?==)/i, "property"],
  // A word is taken whole, and so is a hardware address, so that no rule matches in the middle of one.
  [/(?:[\da-f]{2}:){4,7}[\da-f]{2}|\w{1,256}/i, null],
];

const log: LineMode = { rules: RULES, isStateless: true, isBounded: true };

export const modes = { log };
