/** Languages that spell their structure in words, and older ones with a syntax of their own. */

import { type Context, push } from "../line-mode.ts";
import { CALL, CAPITAL, code, HYPHENATED_NAME } from "./parts/code.ts";
import {
  blockComment,
  DASHES,
  delimiters,
  ESCAPE,
  lineComment,
  longString,
  PERCENT,
  RAW_QUOTED,
  SLASHES,
  shortString,
} from "./parts/spans.ts";

const fortran = code({
  syntax: [
    lineComment("!"),
    // In the fixed form, a comment is marked in the first column. In the free form, a statement may start there.
    lineComment(
      /^(?:\*|c(?![a-z\d_]|\s*[=(%])|c(?=[a-z]*[ ,.:]+[a-z]+ [a-z])(?!all|ase|har|lass|lose|ommon|omplex|ont|ycle))/i,
    ),
    RAW_QUOTED,
    [/\.(?:true|false)\./i, "constant"],
    [/\.[a-z]{2,4}\./i, "keyword"],
    [/^#\s*[a-z]+/, "meta"],
  ],
  ignoresCase: true,
  defining: "function module program subroutine",
  keyword: `allocatable allocate associate block call case class close common contains continue cycle data deallocate
    default dimension do elemental else elseif end enddo endif equivalence exit external forall format go goto if
    implicit in include inout intent interface intrinsic none only open optional out parameter pointer print private
    procedure public pure read recursive result return save select stop target then to type use where while write`,
  type: "character complex double integer logical precision real",
  clues: [CALL],
});

const pascal = code({
  syntax: [
    [/\{\$[^}]{0,300}\}/, "meta"],
    blockComment("{", "}"),
    blockComment("(*", "*)"),
    SLASHES,
    shortString("'"),
    [/#\$?\w+/, "string"],
    [/\$[\da-f]+/i, "number"],
  ],
  ignoresCase: true,
  defining: "constructor destructor function procedure program unit",
  keyword: `and array as begin case class const div do downto else end except file finalization finally for goto if
    implementation in inherited initialization interface is label mod not object of or overload override packed private
    property protected public published raise record repeat set shl shr then to try type until uses var virtual while
    with xor`,
  type: "boolean byte cardinal char double extended int64 integer longint pointer real single string word",
  constant: "true false nil",
});

const ada = code({
  syntax: [
    DASHES,
    shortString('"'),
    [/'(?<![\w)]').'/, "string"],
    [/'\w+/, "meta"],
    [/\d+#[\w.]+#/, "number"],
  ],
  ignoresCase: true,
  defining: "body entry function package procedure subtype type",
  keyword: `abort abs abstract accept access aliased all and array at begin case constant declare delay delta digits do
    else elsif end exception exit for generic goto if in interface is limited loop mod new not of or others out
    overriding pragma private protected raise range record rem renames requeue return reverse select separate some
    synchronized tagged task terminate then until use when while with xor`,
  type: "boolean character duration float integer natural positive string",
  constant: "true false null",
});

const cobol = code({
  syntax: [
    lineComment(/\*>|[*/](?<=^[\d ]{6}.)/),
    RAW_QUOTED,
    [/^\d{6}/, "meta"],
    [/(?<=\bpic(?:ture)? +)\S*[^\s.]/i, "type"],
  ],
  name: HYPHENATED_NAME,
  ignoresCase: true,
  keyword: `accept add and by call close compute configuration copy data delete display divide division else end
    end-evaluate end-if end-perform end-read environment evaluate exit fd file from giving go goback identification if
    initialize input inspect into is linkage move multiply not occurs of open or output perform pic picture procedure
    program-id read redefines rewrite run search section select set stop string subtract then thru times to unstring
    until using value varying when working-storage write`,
  constant: "high-values low-values space spaces true false zero zeros zeroes",
  clues: [],
});

const basic = code({
  syntax: [
    lineComment(/'|rem\b/i),
    shortString('"'),
    [/#(?<=^\s*#)\w+/, "meta"],
    [/&[ho][\da-f]+/i, "number"],
  ],
  ignoresCase: true,
  defining: "class enum function interface module namespace property structure sub",
  keyword: `addressof and andalso as async await byref byval call case catch const continue dim do each else elseif end
    error event exit finally for friend get gosub goto handles if implements imports in inherits is isnot let like loop
    me mod mustinherit mybase new next not of on option optional or orelse overloads overridable overrides partial
    private protected public raiseevent readonly redim resume return select set shared static step then throw to try
    until using wend when while with withevents xor`,
  type: "boolean byte char date decimal double integer long object short single string variant",
  constant: "true false nothing empty null",
});

const smalltalk = code({
  syntax: [
    [/\$./, "string"],
    blockComment('"', '"'),
    longString("'"),
    [/#[\w:]+/, "constant"],
    [/[a-z]\w*:(?!=)/, "function"],
  ],
  keyword: "self super thisContext",
  constant: "true false nil",
  clues: [CAPITAL],
});

const forth: Context = {
  rules: [
    [/\s{1,256}/, null],
    lineComment(/\\(?!\S)/),
    blockComment(/\((?!\S)/, ")"),
    [/(?:[.cs]|abort)" [^"]{0,900}"|\[?char\]? \S/i, "string"],
    [/(?<=(?:^|\s)(?::|constant|create|value|variable) )\S{1,200}/i, "definition"],
    [
      /(?:[:;]|again|begin|case|constant|create|\??do|does>|else|endcase|endof|exit|if|\+?loop|of|repeat|then|until|value|variable|while)(?!\S)/i,
      "keyword",
    ],
    [/(?:-?\d[\d.]*|\$[\da-f]+)(?!\S)/i, "number"],
    [/\S{1,256}/, null],
  ],
};

const postscript = code({
  syntax: [
    PERCENT,
    [/\(/, "string", push({ style: "string", rules: [ESCAPE] }, delimiters)],
    [/<~/, "string", push({ style: "string", rules: [] }, { closer: "~>" })],
    [/\/[^\s()<>[\]{}/%]{0,200}/, "constant"],
  ],
  keyword:
    "begin bind def dict end exec exit for forall grestore gsave if ifelse loop repeat restore save stopped",
  constant: "true false null",
  function: `add arc closepath copy curveto div dup exch fill findfont get index lineto moveto mul newpath pop put rlineto
    rmoveto roll rotate scale scalefont setfont setgray setlinewidth setrgbcolor show showpage stroke sub translate`,
  clues: [],
});

export const modes = { fortran, pascal, ada, cobol, "visual-basic": basic, smalltalk, forth, postscript };
