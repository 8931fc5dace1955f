import { pop, push, quoted, RAW_STRING, type Rule, ruleMode } from "./rule-mode.ts";

const EXPANSIONS: readonly Rule[] = [
  [/\\./y, "escape"],
  [/\$\(\([^()]{0,200}\)\)/y, "number"],
  [/\$\(/y, "escape", push("command")],
  [/\$(?:\{(?:[^{}]|\{[^{}]{0,99}\}){0,300}\}|[A-Za-z_]\w*|[\d#?@*!$-])/y, "property"],
];

/** Matches a word where a command's name can stand. */
function asCommand(words: string): RegExp {
  const before = String.raw`(?:^|[;&|({!)\x60]|\b(?:if|then|elif|else|while|until|do|time)\s)\s{0,80}`;
  return new RegExp(String.raw`(?=\w)(?<=${before})(?:${words.replaceAll(" ", "|")})(?![\w./=-])`, "y");
}

const COMMANDS: readonly Rule[] = [
  [/[ \t]+/y, null],
  [/^#!.*/sy, "meta"],
  [/(?<![^\s;])#.*/sy, "comment"],
  ...EXPANSIONS,
  [/\$'(?:[^'\\]|\\.){0,900}'/y, "string"],
  [/"/y, "string", quoted("string")],
  [/'/y, "string", quoted("raw")],
  [/<<<|\(\([^()]{0,200}\)\)/y, null],
  [
    /<<-? ?["'\\]?[A-Za-z_][\w-]*["']?/y,
    "string",
    push("heredoc", (text) => /\w[\w-]*/.exec(text)?.[0] ?? ""),
  ],
  [
    asCommand(
      "if then elif else fi for while until do done case esac select function time " +
        "break continue return exit declare export local readonly typeset",
    ),
    "keyword",
  ],
  [/in\b(?<=\b(?:for|case|select) \S{1,99} in)/y, "keyword"],
  [/[\w:.-]+(?= ?\(\))|(?<=\bfunction )[\w:.-]+/y, "definition"],
  [/[A-Za-z_]\w*(?=\+?=)/y, "property"],
  [
    asCommand("alias cd echo eval exec getopts printf read set shift source test trap umask unset wait"),
    "function",
  ],
  [/\d+(?![\w./-])/y, "number"],
  [/[\w./:@%+,-]+/y, null],
  [/[|&<>=!]/y, "operator"],
];

export const shell = ruleMode({
  main: { rules: COMMANDS },
  command: { rules: [[/\)/y, "escape", pop], ...COMMANDS, [/\(/y, null, push("group")]] },
  group: { rules: [[/\)/y, null, pop], ...COMMANDS, [/\(/y, null, push("group")]] },
  string: { style: "string", rules: [[/[^"\\$]{1,256}/y, "string"], ...EXPANSIONS] },
  raw: RAW_STRING,
  heredoc: {
    style: "string",
    closerEndsLine: true,
    rules: [
      [/^\t+/y, "string"],
      [/(?<=^\t*).+/sy, "string"],
      [/.+/sy, null],
    ],
  },
});
