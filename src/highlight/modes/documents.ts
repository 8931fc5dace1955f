/** Markup for documents, and other text that is mostly prose. */

import { become, type Context, push, type Rule } from "../line-mode.ts";
import {
  C_COMMENTS,
  COMMENT,
  commentLines,
  delimiters,
  ESCAPE,
  enclosed,
  indentedBlock,
  LEADING_HASH,
  lineComment,
  linesUntil,
  PERCENT,
  RAW_STRING,
  shortString,
} from "./parts/spans.ts";

const WORD: Rule = [/[\p{L}\p{N}]{1,256}/u, null];
const URL: Rule = [/https?:\/\/[^\s<>[\]]{1,900}/, "link"];
const BULLET: Rule = [/^\s*(?:[-*+]|\d+[.)])(?= )/, "meta"];

/** Text between two of `mark` in one line, with no blank inside either. */
function between(mark: string, style: Rule[1]): Rule {
  return [new RegExp(String.raw`${mark}(?<!\w${mark})(?=\S).{1,300}?(?<=\S)${mark}(?!\w)`), style];
}

/** Lines that are shown as they are, up to one that `last` matches. */
const verbatim = (first: RegExp, last: RegExp): Rule => [
  first,
  "meta",
  push(linesUntil((line) => last.test(line), RAW_STRING, "meta")),
];

const latex: Context = {
  rules: [
    [/[^\\%${}&]{1,256}/, null],
    PERCENT,
    [/\\verb\*?([^\w\s]).{0,300}?\1/, "string"],
    enclosed(/\\begin\{(?:verbatim\*?|lstlisting|minted)\}(?<=^\s*\S+)/, (text) =>
      text.replace("begin", "end"),
    ),
    [/\\(?:part|chapter|(?:sub)*section|paragraph)\*?\{[^{}]{0,300}\}/, "heading"],
    [/\\(?:begin|end)\{[\w*]{1,60}\}/, "type"],
    [/\\[A-Za-z@]+/, "keyword"],
    [/\\.|&/, "escape"],
    [/(\$\$?)(?:\\.|[^$\\%]){1,500}\1/, "number"],
  ],
};

const bibtex: Context = {
  rules: [
    lineComment(/%(?<=^\s*%)/),
    [/@\w+/, "keyword"],
    [/(?<=@\w+\{)[^\s,=]+/, "definition"],
    [/[\w-]+(?=\s*=)/, "property"],
    [/\{(?<==\s*\{)/, "string", push(RAW_STRING, delimiters)],
    shortString('"', ESCAPE),
    [/\d+/, "number"],
    WORD,
  ],
};

const rst: Context = {
  rules: [
    [/^([-=~^"'`#*+])\1{2,}\s*$/, "heading"],
    [/\.\.(?<=^\s*..) +(?:\|[^|]{1,99}\| +)?[\w:-]+::/, "keyword"],
    [/\.\.(?<=^\s*..) +[_[].*/, "link"],
    indentedBlock(/\.\.(?<=^\s*..)(?: .*|$)/, "comment"),
    BULLET,
    between("``", "string"),
    between("\\*\\*", "strong"),
    between("\\*", "emphasis"),
    [/`[^`]{1,300}`_{0,2}/, "link"],
    [/:(?<!\w:)[\w .-]{1,60}:(?=[`\s]|$)/, "property"],
    URL,
    WORD,
  ],
};

const asciidoc: Context = {
  rules: [
    commentLines(/^\/{4,}\s*$/, /^\/{4,}\s*$/),
    lineComment(/^\/\//),
    [/^={1,6} .*/, "heading"],
    // Four marks open a listing, and more may as well underline a heading.
    verbatim(/^----$/, /^----$/),
    verbatim(/^\.{4}$/, /^\.{4}$/),
    [/^:[\w!-]+:|\{[\w-]+\}/, "property"],
    [/^\[.*\]$|^[-=*_+~]{4,}$|^\|===|^[*.-]+(?= )/, "meta"],
    [/^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):|^\w+::(?=\S)/, "keyword"],
    between("`", "string"),
    between("\\*", "strong"),
    between("_", "emphasis"),
    [/<<[^<>]{1,200}>>/, "link"],
    URL,
    WORD,
  ],
};

const org: Context = {
  rules: [
    [/^\*+ .*/, "heading"],
    verbatim(/^\s*#\+begin_(?:src|example)\b.*/i, /^\s*#\+end_/i),
    [/^\s*#\+\w+:?|^\s*:[\w-]+:/, "meta"],
    lineComment(/^\s*#(?!\S)/),
    BULLET,
    [/\[\[.{1,500}?\]\]/, "link"],
    [/[<[]\d{4}-\d\d-\d\d[^>\]]{0,40}[>\]]/, "number"],
    URL,
    between("[=~]", "string"),
    between("\\*", "strong"),
    between("/", "emphasis"),
    WORD,
  ],
};

const typst: Context = {
  rules: [
    URL,
    ...C_COMMENTS,
    [/^\s*=+ .*/, "heading"],
    enclosed(/`{3,}/, (marks) => marks),
    [/`[^`]{0,300}`|"(?<=[(,:=]\s*"|import ")[^"]{0,300}"/, "string"],
    [/#(?:context|else|for|if|import|include|let|set|show|while)\b/, "keyword"],
    [/#[\w.-]+/, "function"],
    [/\$[^$]{1,500}\$/, "number"],
    [/@[\w:-]+|<[\w:-]+>/, "link"],
    [/\\./, "escape"],
    BULLET,
    between("\\*", "strong"),
    between("_", "emphasis"),
    WORD,
  ],
};

const roff: Context = {
  rules: [
    lineComment(/^[.']\s*\\"|\\["#]/),
    commentLines(/^\.ig\s*$/, /^\.\./),
    [/^\.(?:S[HhSs]|TH|Dt)\b.*/, "heading"],
    [/^[.']\s*\w+/, "keyword"],
    [/\\(?:[f*n]?(?:\(..|\[[^\]]{0,60}\])|[f*n].|.)/, "escape"],
    [/[^\\]{1,256}/, null],
  ],
};

const texinfo: Context = {
  rules: [
    lineComment(/@c(?:omment)?(?![\w{])/),
    commentLines(/^@ignore\b/, /^@end ignore/),
    [/^@(?:node|top|chapter|appendix\w*|unnumbered\w*|(?:sub)*section)\b.*/, "heading"],
    [/@(?:code|command|env|file|kbd|option|samp)\{[^{}]{0,200}\}/, "string"],
    [/@[A-Za-z]+/, "keyword"],
    [/@./, "escape"],
    [/[^@]{1,256}/, null],
  ],
};

const pod: Context = {
  rules: [
    [/^=head\d.*/, "heading"],
    [/^=\w+/, "keyword"],
    [/^[ \t]+\S.*|[CF]<[^<>]{0,200}>/, "string"],
    [/B<[^<>]{0,200}>/, "strong"],
    [/I<[^<>]{0,200}>/, "emphasis"],
    [/L<[^<>]{0,200}>/, "link"],
    WORD,
  ],
};

const gettext: Context = {
  rules: [
    [/^#[,:].*/, "meta"],
    LEADING_HASH,
    [/^msg\w+(?:\[\d+\])?/, "keyword"],
    shortString('"', ESCAPE, [/%[\d$.l-]*[a-z]/, "property"]),
  ],
};

const HEADER: Rule = [/^[\w-]+:(?!\S)/, "keyword"];
const REST: Rule = [/.{1,256}/, null];
const mailBody: Context = {
  rules: [[/^>.*/, "comment"], [/^-- $/, "comment", push(COMMENT)], URL, [/\S{1,256}/, null]],
};

/** The headers end at the first empty line. */
const mail: Context = {
  rules: [HEADER, [/(?<=^Subject:).+/, "heading"], [/<?[\w.+-]{1,64}@[\w.-]{1,200}>?/, "link"], WORD],
  startLine: (line) => line.string === "" && become(mailBody)(line),
};

const http: Context = {
  rules: [
    lineComment(/^\s*(?:#|\/\/)/),
    [/^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b|HTTP\/[\d.]+/, "keyword"],
    [/^[\w-]+:(?!\S)|^@\w+/, "property"],
    [/\{\{[^{}]{0,99}\}\}/, "escape"],
    URL,
    [/"(?:[^"\\]|\\.){0,900}"/, "string"],
    WORD,
  ],
};

export const modes = {
  latex,
  bibtex,
  rst,
  asciidoc,
  org,
  typst,
  roff,
  texinfo,
  pod,
  gettext,
  mail,
  http,
  pem: { rules: [LEADING_HASH, [/^-----[A-Z\d ]+-----/, "heading"], HEADER, REST] },
  icalendar: { rules: [[/^(?:BEGIN|END):.*/, "heading"], [/^[A-Z][A-Z\d-]*(?=[:;])/, "keyword"], REST] },
  subtitles: {
    rules: [
      [/^\d+$|^WEBVTT.*/, "heading"],
      [/^[\d:.,]+ --> .*/, "number"],
      [/<\/?\w[^<>]{0,99}>/, "tag"],
      WORD,
    ],
  },
} satisfies Record<string, Context>;
