import { type Bounds, type Context, enter, pop, push, queue, type Rule } from "../line-mode.ts";
import { NUMBER } from "./parts/code.ts";
import { delimiters, enclosed, lineComment, linesUntil, QUIET_ESCAPE } from "./parts/spans.ts";

const PARAMETER: Rule = [/\$(?:[A-Za-z_]\w*|[\d#?@*!$-]|\{[#!]?[\w@*]*\})/, "property"];

/** These are the expansions that count both in and out of double quotes. */
function expansions(braces: Context): Rule[] {
  return [
    // A `#` after an escaped blank is still inside the word.
    [/\\(?: #|.)/, "escape"],
    PARAMETER,
    [/\$\{/, "property", push(braces, { closer: "}", closerStyle: "property" })],
    [
      /\$\((?=\()|\$\[/,
      "escape",
      push(arithmetic, (text) => ({ ...delimiters(text), closerStyle: "escape" })),
    ],
    [/\$\(/, "escape", push(shell, { closer: ")", closerStyle: "escape" })],
    [/`/, "escape", push(backquoted, { closer: "`", closerStyle: "escape" })],
  ];
}

const doubleQuoted: Context = {
  style: "string",
  get rules() {
    return expansions(quotedBraces);
  },
};

const DOUBLE: Rule = [/\$?"/, "string", push(doubleQuoted, { closer: '"' })];
const QUOTES: readonly Rule[] = [DOUBLE, enclosed("'", "'"), enclosed("$'", "'", QUIET_ESCAPE)];

const braces: Context = {
  style: "property",
  get rules() {
    return [...QUOTES, ...expansions(braces)];
  },
};

/** Within double quotes, shells differ on whether an apostrophe needs a partner. */
const quotedBraces: Context = {
  style: "property",
  get rules(): Rule[] {
    return [DOUBLE, [/'[^'}]{0,200}'/, "string"], ...expansions(quotedBraces)];
  },
};

/** Here `<<` shifts, and `#` gives a base. */
const arithmetic: Context = {
  get rules(): Rule[] {
    return [
      [/[A-Za-z_]\w*/, "property"],
      NUMBER,
      ...QUOTES,
      ...expansions(braces),
      lineComment(/#(?<!\S#) /),
    ];
  },
};

function endsHereDocument(line: string, { endLine, indent }: Bounds): boolean {
  return (indent === undefined ? line : line.replace(/^\t+/, "")) === endLine;
}

/** Bash also takes the end of a here-document and of the substitution around it from one line. */
function hereDocument(...rules: Rule[]): Context {
  const lines = linesUntil(endsHereDocument, { style: "string", rules });
  return {
    ...lines,
    startLine(line) {
      const { bounds, below } = line.frame;
      const isClosing = below?.closer && line.string.startsWith(`${bounds.endLine}${below.closer}`);
      if (isClosing) pop(line);
      else lines.startLine?.(line);
    },
  };
}

function hereBounds(opening: string): Bounds {
  const endLine = opening.replace(/^<<-?\s*/, "").replace(/\\(.)|(["'])(.*?)\2/g, "$1$3");
  return { endLine, indent: opening.startsWith("<<-") ? 0 : undefined };
}

/** Matches a word where a command's name can stand. */
function asCommand(words: string): RegExp {
  const before = String.raw`(?:^|[;&|({!)\x60]|\b(?:if|then|elif|else|while|until|do|time)\s)\s{0,80}`;
  const word = `(?:${words.replaceAll(" ", "|")})`;
  return new RegExp(String.raw`(?=${word}(?![\w./=-]))(?<=${before})${word}\b`);
}

/** The parenthesis after a pattern closes nothing, so the patterns have a frame without a closer. */
const CASE: Bounds = { endLine: "esac" };

const COMMANDS: readonly Rule[] = [
  [/[ \t]+/, null],
  [/^#!.*/, "meta"],
  lineComment(/#(?<![^\s;&|]#)|#(?<=[()]#)(?=\s|$)/),
  ...QUOTES,
  [/<<</, "operator"],
  [
    /<<-?\s*[\w.!@%+:,=/-]+(?![^\s;&|<>()`])/,
    "string",
    queue(hereDocument(QUIET_ESCAPE, PARAMETER), hereBounds),
  ],
  [/<<-?\s*(?:\\.|"[^"]*"|'[^']*'|[^\s;&|<>()`"'\\])+/, "string", queue(hereDocument(), hereBounds)],
  [/\((?=\()/, null, push(arithmetic, delimiters)],
  [/\(/, null, (line) => line.frame.closer === ")" && enter(line, shell, { closer: ")" })],
  [asCommand("case"), "keyword", (line) => enter(line, shell, CASE)],
  [asCommand("esac"), "keyword", (line) => line.frame.bounds === CASE && pop(line)],
  [
    asCommand(
      "if then elif else fi for foreach while until do done select function time " +
        "break continue return exit declare export local readonly typeset",
    ),
    "keyword",
  ],
  [/in\b(?<=\b(?:for|case|select) \S{1,99} in)/, "keyword"],
  [/[\w:.-]+(?= ?\(\))|(?<=\bfunction )[\w:.-]+/, "definition"],
  [/[A-Za-z_]\w*(?=\+?=)/, "property"],
  [
    asCommand("alias cd echo eval exec getopts printf read set shift source test trap umask unset wait"),
    "function",
  ],
  [/\d+(?![\w./-])/, "number"],
  [/[\w./:@%+,-]+/, null],
  [/[|&<>=!]/, "operator"],
];

export const shell: Context = {
  get rules() {
    return [...COMMANDS, ...expansions(braces)];
  },
};

const backquoted: Context = {
  get rules(): Rule[] {
    return [[/#(?<![^\s`]#)[^`]*/, "comment"], ...shell.rules];
  },
};

export const modes = { shell };
