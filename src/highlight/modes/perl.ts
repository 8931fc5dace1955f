import { type Context, enter, type Move, pop, push, queue, type Rule } from "../line-mode.ts";
import { CALL, code } from "./parts/code.ts";
import {
  COMMENT,
  commentLines,
  delimiters,
  ESCAPE,
  HASH,
  hereBounds,
  hereDocument,
  QUIET_ESCAPE,
  RAW_STRING,
} from "./parts/spans.ts";

const INTERPOLATED: readonly Rule[] = [ESCAPE, [/[$@](?:[A-Za-z_]\w*(?:::\w+)*|\d|\{\w+\})/, "property"]];
const literal: Context = { style: "string", rules: [QUIET_ESCAPE] };
const interpolating: Context = { style: "string", rules: INTERPOLATED };
/** The letters after a pattern must not be read as another operator, as `s` would be. */
const flags: Context = { isOneLine: true, rules: [[/[a-z]*/, "string", pop]] };

/** Waits for the mark that opens a quoted part. Blanks and comments may come before it. */
function delimited(open: Move): Context {
  const begin: Move = (line, mark) => {
    pop(line);
    open(line, mark);
  };
  return {
    rules: [
      [/\s+/, null],
      [/#(?<!\S#).*/, "comment"],
      [/./, "string", begin],
    ],
  };
}

const openLiteral = push(literal, delimiters);
const openString = push(interpolating, delimiters);
const openPattern: Move = (line, mark) => {
  enter(line, flags);
  openString(line, mark);
};
const replacement = delimited(openPattern);
/** After brackets the second part has marks of its own. Any other mark ends one part and opens the next. */
const openTwoParts: Move = (line, mark) => {
  if (delimiters(mark).opener) enter(line, replacement);
  else openPattern(line, mark);
  openString(line, mark);
};

/** The same letters are also keys of hashes, methods, subs and file tests. */
function quoteOperator(names: string, open: Move): Rule {
  const before = String.raw`(?<!->|::|\bsub\s+|(?<![\w)])-)`;
  const after = String.raw`(?![\w)}]|::|\s*=>|\s+[\w=,;)}])`;
  return [new RegExp(`(?=[mqsty])${before}(?:${names})${after}`), "string", push(delimited(open))];
}

const WORDS_BEFORE_TERMS =
  "and cmp eq grep if join map ne not or push return split unless until when while xor";
/** A term stands after an operator or one of some words. Anywhere else a slash divides. */
const AT_TERM = String.raw`(?<=(?:^|[(,=~!&|?:;{[*<.]|=>|(?<![-+])[-+]|(?<![$@%>])\b(?:${WORDS_BEFORE_TERMS.replaceAll(" ", "|")}))\s*.)(?<!\$[^\w\s]\s*.)`;

const perl = code({
  syntax: [
    HASH,
    [
      /\$(?:#?\$*(?:::)?[A-Za-z_]\w*(?:(?:::|'(?=[A-Za-z]))\w+)*|#?\$*(?=\{)|\^[A-Z]|\d+|[^\w\s])/,
      "property",
    ],
    [/[@%&]\$*(?:::)?[A-Za-z_](?<!&&.)\w*(?:(?:::|'(?=[A-Za-z]))\w+)*/, "property"],
    [/\*(?:["'`#](?=\s*[=;,)])|[msy]\b(?<=[\s(]..))/, "property"],
    [/'/, "string", openLiteral],
    [/["`]/, "string", openString],
    quoteOperator("q[qx]", openString),
    quoteOperator("qw?", openLiteral),
    quoteOperator("m|qr", openPattern),
    quoteOperator("s|tr|y", openTwoParts),
    // At the start of a line, a slash and a blank more often go on with a division.
    [/\/(?<=^\s*.) (?!.*\/[a-z]*\s*(?:[;)]|$|\b(?:and|or)\b|&&|\|\|))(?!.*[\\^#])/, "operator"],
    [
      new RegExp(String.raw`/${AT_TERM}|/(?<=(?:\}|(?<![$@%>:\w])[a-z_]\w*) +.)(?=[^\s=/].*/)`),
      "string",
      openPattern,
    ],
    [/\/\/?/, "operator"],
    [/<<(?<![\d)\]]<<|\$\w+<<)~?(?: *'[^']*'|\\\w+)/, "string", queue(hereDocument(), hereBounds)],
    [
      /<<(?<![\d)\]]<<|\$\w+<<)~?(?: *"[^"]*"| *`[^`]*`|[A-Za-z_]\w*)/,
      "string",
      queue(hereDocument(...INTERPOLATED), hereBounds),
    ],
    [new RegExp(String.raw`<${AT_TERM}(?<!<<)[^\s<>=][^<>]{0,200}>`), "string"],
    [/^=cut\b.*/, "comment"],
    commentLines(/^=[A-Za-z].*/, /^=cut\b/),
    [/^__(?:END|DATA)__\b/, "comment", push(COMMENT)],
    [/format(?<=^\s*format)\s+\w*\s*=\s*$/, "keyword", queue(hereDocument(), { endLine: "." })],
    // An apostrophe was the old way to write `::`.
    [/[A-Za-z_](?<=\bsub .)\w*'\w+/, "function"],
    [/\w+(?=\s*=>)|[A-Za-z_](?<=\{.)\w*(?=\})/, "property"],
  ],
  name: /[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*(?:::\w+)*/,
  defining: "package sub class method",
  keyword: `and BEGIN catch cmp continue default defer do else elsif END eq eval finally for foreach ge given goto gt
    if last le local lt my ne next no not or our redo require return state try unless until use when while x xor`,
  constant: "undef STDIN STDOUT STDERR __FILE__ __LINE__ __PACKAGE__",
  function: `abs binmode bless caller chdir chmod chomp chop chown chr close closedir defined delete die each eof exec
    exists exit fork grep hex index int join keys kill lc lcfirst length localtime map mkdir oct open opendir ord
    pack pop pos print printf push read readdir ref rename reverse rindex rmdir say scalar seek select shift sleep
    sort splice split sprintf stat substr system tie time uc ucfirst unlink unpack unshift values wait wantarray warn`,
  clues: [[/(?<=->)/y, "function"], CALL, [/[A-Z]\w*(?:::|->)/y, "type"]],
});

const raku = code({
  syntax: [
    [/#[`|=][([{<]/, "comment", push(COMMENT, delimiters)],
    HASH,
    commentLines(/=begin(?<=^\s*=begin)\b.*/, /^\s*=end\b/),
    [/[$@%&][.!*?^]?[A-Za-z_](?:\w|-(?=[A-Za-z]))*|\$[/!]/, "property"],
    [
      /q[qw]?:to\/\w+\//,
      "string",
      queue(hereDocument(), (text) => ({ endLine: text.split("/")[1], indent: 0 })),
    ],
    [/'/, "string", push({ ...literal, isOneLine: true }, delimiters)],
    [/"/, "string", push({ ...interpolating, isOneLine: true }, delimiters)],
    [/(?:q[qw]?|Q|rx|m)[/{[<]/, "string", push(RAW_STRING, delimiters)],
    [/\/(?<=[(~=,]\s*.)(?:\\.|[^/\\]){1,300}\//, "string"],
  ],
  name: /[A-Za-z_](?:\w|[-'](?=[A-Za-z]))*/,
  defining: "class grammar method module regex role rule sub submethod subset token enum",
  keyword: `also and but CATCH constant default do does else elsif for gather given has if is last let loop multi my
    next not or our proto react repeat return start state supply take try unit unless until use when whenever where
    while with without`,
  constant: "True False Nil self",
  clues: [[/[A-Z]/y, "type"], CALL],
});

export const modes = { perl, raku };
