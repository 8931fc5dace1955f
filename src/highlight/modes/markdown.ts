import { become, type Context, enter, type LineMode, pop, queue } from "../line-mode.ts";
import { toml } from "./config.ts";
import { endsFrontMatter, STARTS_FRONT_MATTER } from "./parts/front-matter.ts";
import { blockComment, indentOf, linesUntil, RAW_STRING } from "./parts/spans.ts";
import { yaml } from "./yaml.ts";

/** A fence ends at a line of at least as many marks, which is not indented much further than the first. */
const fence = linesUntil(
  (line, { endLine = "", indent = 0 }) =>
    /^\s*(?:`+|~+)\s*$/.test(line) && line.includes(endLine) && indentOf(line) < indent + 4,
  RAW_STRING,
  "meta",
);

const body: Context = {
  rules: [
    [/^#{1,6}(?: .*)?$/, "heading"],
    [
      /(?=\s*[`~]{3})(?<=^|^\s*(?:[-*+]|\d+[.)]))\s*(?:`{3,}[^`]*|~{3,}.*)$/,
      "meta",
      queue(fence, (text, { string }) => ({
        endLine: /`+|~+/.exec(text)?.[0],
        indent: string.search(/[`~]/),
      })),
    ],
    [/^\s*>.*/, "comment"],
    [/^(?:[-*_=] ?){3,}$|^\s*(?:[-*+]|\d+[.)])(?= )/, "meta"],
    [/[^`*_[<\\]{1,256}/, null],
    [/\\[^\w\s]/, "escape"],
    [/(`{1,2})[^`]{1,500}\1/, "string"],
    [/(\*\*|\b__)\S.{0,500}?\1/, "strong"],
    [/\*[^\s*][^*]{0,500}\*|\b_[^\s_][^_]{0,500}_\b/, "emphasis"],
    [/\[[^\]]{0,300}\]\([^)]{0,600}\)|<https?:[^>]{1,600}>/, "link"],
    blockComment(/<!--(?:(?<=^\s*<!--)|(?=.*-->))/, "-->"),
  ],
};

function frontMatter(opening: string, settings: Context): Context {
  const lines = linesUntil((line) => endsFrontMatter(line, opening), settings);
  return {
    rules: [],
    startLine(line) {
      pop(line);
      if (STARTS_FRONT_MATTER.test(line.string)) enter(line, lines);
    },
  };
}

/** Only the first line can open front matter. */
const firstLine: Context = {
  isOneLine: true,
  rules: [
    [/---\s*$/, "meta", queue(frontMatter("---", yaml), {})],
    [/\+\+\+\s*$/, "meta", queue(frontMatter("+++", toml), {})],
  ],
};

const markdown: LineMode = {
  rules: [],
  startLine(line) {
    become(body)(line);
    if (/^(?:---|\+\+\+)\s*$/.test(line.string)) enter(line, firstLine);
  },
};

export const modes = { markdown };
