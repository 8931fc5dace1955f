/**
 * Says what is a comment or a string in each language. The highlighter is not asked, because it answers only after
 * a pause, and a key must give the same text whenever it is pressed.
 *
 * Each pattern also matches a piece that is not finished yet, as far as it goes.
 */

import type { Language } from "../../highlight/languages.ts";
import { escapeRegex } from "../../text/escape-regex.ts";

export interface Syntax {
  /** Finds each comment, as the group of that name, and each string, escape, bracket and line break. */
  readonly token: RegExp;
  /** These quotes close themselves. */
  readonly quotes: string;
  /** A backslash does not escape these quotes. */
  readonly rawQuotes: string;
  /** A quote starts a string only after text that this matches. */
  readonly beforeQuote: RegExp;
  /** A line whose code ends in this opens a block, as a bracket does. */
  readonly blockStart: RegExp | undefined;
}

const raw = String.raw;
const between = (open: string, close: string) => `${open}[^]*?(?:${close}|(?![^]))`;

const TRIPLE = ['"""', "'''"].map((mark) => raw`${mark}(?:\\[^]|[^])*?(?:${mark}|(?![^]))`);
const HERE_DOCUMENT = between(raw`<<[-~<]? ?\\?["']?(?<tag>[A-Z_][A-Z_\d]*)\b`, raw`\n[ \t]*\k<tag>\b`);
/** A slash starts a regular expression where no value stands before it. */
const REGEX = raw`/(?<=(?:^|[(,=:[!&|?;{~]|=>|\b(?:return|if|unless|when|split))[ \t]{0,80}/)(?![ >])(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\\n[])*/?`;
/** Perl's `s`, `tr` and `y` have two parts between their marks, and `m` and its kind have one. */
const perlOperator = (names: string, group: string, parts: number) =>
  raw`(?<![\w$@%&>-])(?:${names})(?<${group}>[/!|#])(?:(?:\\.|(?!\k<${group}>).)*\k<${group}>?){${parts}}`;
const CHARACTER = raw`'(?:\\[^'\n]*|[^'\\\n])'`;
const yamlBlock = (name: string, start: string, deeper: string) =>
  raw`[|>](?<=^(?<${name}> *)${start}.{0,200}: [|>])[-+\d]*(?:\s*\n\k<${name}>${deeper}.*)+`;

/** Each row has the languages, and the kinds of string that they have besides the usual ones. */
const STRINGS: readonly (readonly [string, ...string[]])[] = [
  ["python cython toml java kotlin scala swift dart groovy julia csharp coffeescript", ...TRIPLE],
  ["mojo starlark meson gdscript nim elixir graphql", ...TRIPLE],
  ["shell ruby perl php crystal dockerfile terraform", HERE_DOCUMENT],
  ["javascript jsx typescript tsx ruby perl coffeescript", REGEX],
  ["rust", between(raw`\bb?r(?<hashes>#*)"`, raw`"\k<hashes>`)],
  ["cpp", between(raw`\bR"(?<mark>\w*)\(`, raw`\)\k<mark>"`)],
  ["lua", between(raw`\[\[`, raw`\]\]`)],
  ["php", between(raw`\?>`, raw`<\?`)],
  ["perl", between("^=[a-z]", "^=cut"), raw`\$["']`],
  ["perl", perlOperator("s|tr|y", "two", 2), perlOperator("m|q[qrw]?", "one", 1)],
  [
    "yaml",
    yamlBlock("key", raw`[^\s-]`, " "),
    yamlBlock("item", "- ", "   "),
    raw`(?<=: )[^\s"'[{#|>&!][^\n#\]}]*`,
  ],
];

const BLOCK_COMMENTS: Readonly<Record<string, string>> = {
  lua: between(raw`--\[\[`, raw`\]\]`),
  haskell: between(raw`\{-`, raw`-\}`),
  elm: between(raw`\{-`, raw`-\}`),
  sql: between(raw`/\*`, raw`\*/`),
  powershell: between("<#", "#>"),
};

const BLOCK_STARTS: Readonly<Record<string, RegExp>> = {
  python: /:$/,
  cython: /:$/,
  mojo: /:$/,
  starlark: /:$/,
  gdscript: /:$/,
  nim: /[:=]$/,
  yaml: /:(?: [|>][-+\d]*| &\S+)?$/,
};

/** An apostrophe is a lifetime, a prime or a quotation here, and a string only around one character. */
const LONE_APOSTROPHE =
  "rust haskell elm ocaml sml fsharp lisp scheme clojure verilog vhdl scala swift julia octave tcl asm wat cmake visual-basic json jsonl " +
  "purescript idris agda lean rescript fennel janet hy ada nim nix dhall terraform postscript";
const BACKTICKS = "javascript jsx typescript tsx go shell";
const RAW_APOSTROPHES = "shell yaml toml sql pascal powershell fortran";
const LONG_STRINGS = "shell rust lisp scheme clojure php ruby ocaml cmake";

function commentsOf({ id, comment }: Language): string[] {
  const [open = "//", close] = comment ?? [];
  const start = escapeRegex(open);
  if (close) return [between(start, escapeRegex(close))];
  if (id === "tcl") return [raw`^[ \t]*#[^\n]*`];
  // The marks also occur in `$#`, in a URL and the like.
  const isOwnWord = open === "#" && id !== "python";
  const toLineEnd = raw`${isOwnWord ? "(?<!\\S)" : open === "//" ? "(?<!:)" : ""}${start}[^\n]*`;
  const block = open === "//" ? between(raw`/\*`, raw`\*/`) : BLOCK_COMMENTS[id];
  return block ? [block, toLineEnd] : [toLineEnd];
}

export function syntaxOf(language: Language): Syntax {
  const { id } = language;
  const isIn = (ids: string) => ids.split(" ").includes(id);
  const quotes = `"${isIn(LONE_APOSTROPHE) ? "" : "'"}${isIn(BACKTICKS) ? "`" : ""}`;
  const rawQuotes = isIn(RAW_APOSTROPHES) ? "'" : id === "go" ? "`" : "";
  const prefix = isIn("python cython") ? raw`|\b[bfrtuBFRTU]{1,2}` : "";
  const before = id === "yaml" ? "(?:^|[-:,[{]) {0,80}" : raw`(?:^|[^\p{L}\p{N}_\\]${prefix})`;
  const strings = [...quotes].map((quote) => {
    const stop = quote === "`" || isIn(LONG_STRINGS) ? "" : "\\n";
    const body = rawQuotes.includes(quote) ? `[^${quote}${stop}]*` : raw`(?:[^${quote}\\${stop}]+|\\\r?[^])*`;
    // An apostrophe in a word, as in the text of a JSX element, starts no string.
    const guard =
      id === "yaml" ? `(?<=${before}.)` : quote === "'" && id !== "shell" ? raw`(?<!\w{3}'(?=[a-z]))` : "";
    return `${quote}${guard}${body}${quote}?`;
  });
  const patterns = [
    `(?<comment>${commentsOf(language).join("|")})`,
    ...STRINGS.flatMap(([ids, ...kinds]) => (isIn(ids) ? kinds : [])),
    ...strings,
    CHARACTER,
    raw`\\.|[()[\]{}\n]`,
  ];
  return {
    token: new RegExp(patterns.join("|"), "gm"),
    quotes,
    rawQuotes,
    beforeQuote: new RegExp(`${before}$`, "u"),
    blockStart: BLOCK_STARTS[id],
  };
}

export const OPENERS = "([{";
export const CLOSERS = ")]}";

/** A quote is its own closer. */
export const closerOf = (opener: string): string => CLOSERS[OPENERS.indexOf(opener)] ?? opener;
