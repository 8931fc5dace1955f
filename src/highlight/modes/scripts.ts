/** Scripting languages. */

import { type Context, pop, push, queue, type Rule } from "../line-mode.ts";
import { CALL, code, DOLLAR_VARIABLE, HYPHENATED_NAME, MEMBER } from "./parts/code.ts";
import {
  blockComment,
  DASHES,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  HASH,
  hereDocument,
  interpolation,
  lineComment,
  longBracket,
  longString,
  nestedComment,
  QUIET_ESCAPE,
  QUOTED,
  SLASH_STAR,
  shortString,
  WORD_HASH,
} from "./parts/spans.ts";

const ESCAPED: Rule = [/\\./, "escape"];

export const lua = code({
  syntax: [
    blockComment(/--\[=*\[/, longBracket),
    DASHES,
    lineComment(/^#!/),
    enclosed(/\[=*\[/, longBracket),
    QUOTED,
  ],
  keyword: "and break do else elseif end for function goto if in local not or repeat return then until while",
  constant: "true false nil",
  clues: [[/(?<=\bfunction [\w.:]{0,80})\w+ ?\(/y, "definition"], [/\w+ ?[("{]/y, "function"], MEMBER],
});

const TCL_COMMAND = interpolation(/\[(?=[a-z:][^\]]{0,300}\])/);

/** A quote is text inside braces, which cannot be told from blocks. So no string spans lines after a brace. */
const tcl = code({
  syntax: [
    lineComment(/#(?<=(?:^|[;{])\s*#)/),
    ESCAPED,
    longString(/"(?<=^\s*[^\s{][^{]{0,200} ")/, ESCAPE, DOLLAR_VARIABLE, TCL_COMMAND),
    shortString(/"(?<![^\s[({=]")(?!\})/, ESCAPE, DOLLAR_VARIABLE, TCL_COMMAND),
    [/\$(?:::)?\w+(?:::\w+)*|\$\{[^{}]{0,99}\}/, "property"],
  ],
  name: /[A-Za-z_][\w:-]*/,
  defining: "proc",
  keyword: `break catch continue else elseif error eval expr for foreach global if incr namespace package return set
    source switch then try unset uplevel upvar variable while`,
  clues: [[/(?<=(?:^|[[;])\s*)/y, "function"]],
});

const awk = code({
  syntax: [
    HASH,
    DOUBLE_QUOTED,
    [/\/(?<=(?:^|[(,~!&|=;{}]|\bcase)\s*.)(?:\\.|[^/\\]){1,900}\//, "string"],
    [/\$\w+|@[a-z]+/, "property"],
  ],
  defining: "func function",
  keyword: `BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for getline if in next nextfile
    print printf return switch while`,
  constant: "ARGC ARGV ENVIRON FILENAME FNR FS NF NR OFS ORS RLENGTH RS RSTART SUBSEP",
  clues: [CALL],
});

const sed: Context = {
  rules: [
    HASH,
    [/[sy](?=[^\w\s\\])/, "keyword"],
    [/(?<=[sy])([^\w\s\\])(?:(?:\\.|(?!\1)[^\\]){0,900}\1){2}\w*|\/(?:\\.|[^/\\]){0,900}\//, "string"],
    [/(?<=[:btT] ?)\w+|(?<=[aic]\\? ).+/, "meta"],
    [/\d+|\$/, "number"],
    [/[a-zA-Z=]/, "keyword"],
  ],
};

const fish = code({
  syntax: [
    WORD_HASH,
    ESCAPED,
    longString('"', ESCAPE, DOLLAR_VARIABLE),
    longString("'", QUIET_ESCAPE),
    DOLLAR_VARIABLE,
  ],
  name: /[A-Za-z_./-][\w./:@%+-]*/,
  defining: "function",
  keyword: "and begin break case continue else end exit for if in not or return set switch while",
  clues: [[/(?<=(?:^|[(|;]|\b(?:and|if|not|or|while))\s*)[^-]/y, "function"]],
});

const csh = code({
  syntax: [
    [/\$[#?]?\{?\w+\}?/, "property"],
    WORD_HASH,
    ESCAPED,
    shortString('"', DOLLAR_VARIABLE),
    shortString(/['`]/),
    [
      /<< *["'\\]?[A-Za-z_]\w*["']?/,
      "string",
      queue(hereDocument(), (text) => ({ endLine: text.replace(/^<< */, "") })),
    ],
  ],
  name: /[A-Za-z_./][\w./-]*/,
  keyword: `alias break breaksw case continue default else end endif endsw exit foreach goto if repeat set setenv source
    switch then unalias unset unsetenv while`,
  clues: [],
});

const nushell = code({
  syntax: [
    WORD_HASH,
    enclosed(/r#+'/, (text) => `'${text.slice(1, -1)}`),
    longString('$"', ESCAPE, interpolation("(")),
    longString('"', ESCAPE),
    longString(/\$?'(?<!\w')|`/),
    DOLLAR_VARIABLE,
  ],
  name: HYPHENATED_NAME,
  defining: "alias def extern module",
  keyword:
    "and break catch const continue do else export for if in let loop match mut not or return source try use while",
  constant: "true false null",
  clues: [[/(?<=(?:^|[(|;])\s*)/y, "function"]],
});

const POWERSHELL_VARIABLE: Rule = [/\$(?:[\w:]+|[$?^]|\{[^}]{0,99}\})/, "property"];
const BACKTICK_ESCAPE: Rule = [/`./, "escape"];
const hereString = (quote: string, ...rules: Rule[]): Rule => [
  new RegExp(`@${quote}\\s*$`),
  "string",
  push({ style: "string", rules: [[new RegExp(`^${quote}@`), "string", pop], ...rules] }),
];

const powershell = code({
  syntax: [
    blockComment("<#", "#>"),
    lineComment(/#(?<![\w/:]#)/),
    hereString('"', BACKTICK_ESCAPE, POWERSHELL_VARIABLE),
    hereString("'"),
    longString('"', BACKTICK_ESCAPE, interpolation("$("), POWERSHELL_VARIABLE),
    longString("'"),
    BACKTICK_ESCAPE,
    [/\$(?:true|false|null)\b/i, "constant"],
    POWERSHELL_VARIABLE,
    [/\[[A-Za-z][\w.]*(?:\[\])?\]/, "type"],
    [
      /-(?:[ci]?(?:eq|ne|[gl][te]|(?:not)?(?:like|match|contains|in)|replace|split)|and|or|not|join|is|as)\b/i,
      "keyword",
    ],
  ],
  name: HYPHENATED_NAME,
  ignoresCase: true,
  defining: "class enum filter function",
  keyword: `begin break catch continue do dynamicparam else elseif end exit finally for foreach if in param process
    return switch throw trap try until using while`,
  clues: [[/\w+-\w/y, "function"], CALL, MEMBER],
});

const BATCH_VARIABLE: Rule = [/%%~?\w+|%~?[a-z]*[\d*]|%[\w:~,=-]{1,99}%|![\w:~,-]{1,99}!/i, "property"];

const batch = code({
  syntax: [
    lineComment(/(?=@?rem\b|::)(?<=(?:^|[&(])\s*)/i),
    [/:(?<=^\s*:)\w+/, "definition"],
    [/\^./, "escape"],
    shortString('"', BATCH_VARIABLE),
    BATCH_VARIABLE,
  ],
  ignoresCase: true,
  keyword: `call defined do else endlocal equ errorlevel exist exit for geq goto gtr if in leq lss neq not set setlocal
    shift`,
  function: "cd copy del echo md mkdir move pause popd pushd rd ren rmdir start type",
  clues: [],
});

/** A double quote starts a comment where a command could stand, or where it has no partner. */
const vim = code({
  syntax: [
    lineComment(/"(?<=^[\s:]*")|#(?<=^\s*#)|"(?<=\s")(?=[^"]*$)/),
    [/"(?:[^"\\]|\\.){0,900}"|'(?<!\w')[^']{0,900}'/, "string"],
    [/<[A-Za-z][\w-]{0,20}>/, "constant"],
    [/[abglstvw]:[\w#]+|[&$]\w+/, "property"],
    [/\\./, null],
  ],
  name: /[A-Za-z_][\w#]*/,
  defining: "def func function function!",
  keyword: `au augroup autocmd break call catch colorscheme command const continue echo echom else elseif end enddef
    endfor endfunc endfunction endif endtry endwhile exe execute filetype finally finish for hi highlight if in let
    normal return runtime set setl setlocal silent source syn syntax throw try unlet var while`,
  clues: [
    [/[cinostvx]?(?:nore|un)?map\b/y, "keyword"],
    [/[\w#]+\(/y, "function"],
  ],
});

const applescript = code({
  syntax: [nestedComment("(*", "*)"), DASHES, HASH, longString('"', ESCAPE)],
  ignoresCase: true,
  keyword: `and as considering contains copy else end error every exit from get global if ignoring in is local my not of
    on or property repeat return script set tell the then times to try until use where while whose with without`,
  type: "alias application boolean date file folder integer list real record string text",
  constant: "true false it me missing result",
});

const autohotkey = code({
  syntax: [
    lineComment(/;(?<!\S;)/),
    SLASH_STAR,
    shortString(/"|'(?<!\w')/, BACKTICK_ESCAPE),
    [/^[^\s"]{1,40}::|^#\w+/, "meta"],
    [/%\w+%/, "property"],
  ],
  ignoresCase: true,
  defining: "class",
  keyword: `and break case catch continue else extends finally for global gosub goto if in local loop not or return
    static switch throw try until while`,
  constant: "true false",
});

const jq = code({
  syntax: [HASH, longString('"', interpolation("\\("), ESCAPE), DOLLAR_VARIABLE, [/@\w+/, "meta"]],
  defining: "def",
  keyword: "and as catch elif else end foreach if import include label or reduce then try",
  constant: "true false null",
  clues: [[/(?<=\.)/y, "property"], CALL],
});

export const modes = {
  lua,
  tcl,
  awk,
  sed,
  fish,
  csh,
  nushell,
  powershell,
  batch,
  vim,
  applescript,
  autohotkey,
  jq,
};
