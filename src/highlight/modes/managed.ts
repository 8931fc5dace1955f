/** Languages with classes and braces that run on a virtual machine, or look as if they did. */

import type { Rule } from "../line-mode.ts";
import {
  ALL_CAPITALS,
  ANNOTATION,
  CALL,
  CAPITAL,
  type Clue,
  code,
  DIRECTIVE,
  DOLLAR_NAME,
  MEMBER,
} from "./parts/code.ts";
import {
  C_COMMENTS,
  CHARACTER,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  interpolation,
  lineComment,
  longString,
  NESTED_C_COMMENTS,
  QUOTED,
  shortString,
} from "./parts/spans.ts";

const CLUES: readonly Clue[] = [ALL_CAPITALS, [/[A-Z]\w*\b(?!\()|(?<=\bnew )/y, "type"], CALL, MEMBER];
const TEMPLATE: readonly Rule[] = [interpolation("${"), DOLLAR_NAME];
const constant = "true false null";

const JAVA_TYPES = "boolean byte char double float int long short void";
const JAVA_KEYWORDS = `abstract assert break case catch continue default do else extends final finally for if implements
  import instanceof native new package permits private protected public return sealed static strictfp super switch
  synchronized this throw throws transient try var volatile while yield`;

const java = code({
  syntax: [...C_COMMENTS, longString('"""', ESCAPE), QUOTED, ANNOTATION],
  defining: "class enum interface record",
  keyword: JAVA_KEYWORDS,
  type: JAVA_TYPES,
  constant,
  clues: CLUES,
});

const groovy = code({
  syntax: [
    lineComment(/^#!/),
    ...C_COMMENTS,
    longString('"""', ESCAPE, ...TEMPLATE),
    longString("'''", ESCAPE),
    shortString('"', ESCAPE, ...TEMPLATE),
    QUOTED,
    [/\/(?<=[(,=~]\s*.)(?:\\.|[^/\\]){1,500}\//, "string"],
    ANNOTATION,
  ],
  defining: "class enum interface trait",
  keyword: `${JAVA_KEYWORDS} as def in`,
  type: JAVA_TYPES,
  constant,
  clues: CLUES,
});

const kotlin = code({
  syntax: [
    ...NESTED_C_COMMENTS,
    enclosed('"""', '"""', ...TEMPLATE),
    shortString(/"(?<!""".?)/, ESCAPE, ...TEMPLATE),
    CHARACTER,
    [/`[^`]{1,300}`/, "definition"],
    ANNOTATION,
  ],
  defining: "class fun interface object typealias",
  keyword: `abstract actual annotation as break by catch companion const constructor continue crossinline data do else
    enum expect external final finally for if import in infix init inline inner internal is lateinit noinline open
    operator out override package private protected public reified return sealed super suspend tailrec this throw try
    val var vararg when where while`,
  constant,
  clues: [ALL_CAPITALS, CAPITAL, CALL, MEMBER],
});

const scala = code({
  syntax: [
    ...NESTED_C_COMMENTS,
    longString(/[sf]"""/, [/\$\$/, "escape"], ...TEMPLATE),
    longString('"""'),
    shortString(/[sf]"/, ESCAPE, [/\$[$"]/, "escape"], ...TEMPLATE),
    DOUBLE_QUOTED,
    CHARACTER,
    ANNOTATION,
  ],
  defining: "class def enum object trait type",
  keyword: `abstract case catch derives do else end export extends extension final finally for given if implicit import
    inline lazy match new opaque override package private protected return sealed super then this throw try using val
    var while with yield`,
  constant,
  clues: [CAPITAL, CALL, MEMBER],
});

const BRACES: readonly Rule[] = [[/\{\{/, "escape"], interpolation("{")];
const CSHARP_KEYWORDS = `abstract as async await base break case catch const continue default delegate do else extern
  finally for foreach get if in internal is lock new out override params private protected public ref return sealed
  set sizeof static switch this throw try typeof using var virtual volatile while yield`;
const CSHARP_TYPES = "bool char double float int long short string uint ulong ushort void";

const csharp = code({
  syntax: [
    ...C_COMMENTS,
    longString(/\$*"{3,}/),
    longString(/\$?@\$?"|"(?<=[^"]"")/),
    shortString('$"', ESCAPE, ...BRACES),
    DOUBLE_QUOTED,
    CHARACTER,
    [/#(?<=^\s*#)\s*(?:region|endregion|pragma|warning|error)\b.*/, "meta"],
    DIRECTIVE,
  ],
  defining: "class enum interface namespace record struct",
  keyword: `${CSHARP_KEYWORDS} checked event explicit fixed goto implicit init nameof operator partial readonly required
    stackalloc unchecked unsafe when where with`,
  type: `${CSHARP_TYPES} byte decimal dynamic nint nuint object sbyte`,
  constant,
  clues: [CALL, MEMBER, CAPITAL],
});

const vala = code({
  syntax: [...C_COMMENTS, longString('"""'), QUOTED, DIRECTIVE],
  defining: "class enum errordomain interface namespace struct",
  keyword: `${CSHARP_KEYWORDS} construct ensures owned requires signal throws unowned weak`,
  type: `${CSHARP_TYPES} int8 int16 int32 int64 size_t uchar uint8 uint16 uint32 uint64 unichar`,
  constant,
  clues: CLUES,
});

const dart = code({
  syntax: [
    ...NESTED_C_COMMENTS,
    longString(/r(?:"""|''')/),
    shortString(/r["']/),
    longString(/"""|'''/, ESCAPE, ...TEMPLATE),
    shortString(/["']/, ESCAPE, ...TEMPLATE),
    ANNOTATION,
  ],
  defining: "class enum extension mixin typedef",
  keyword: `abstract as assert async await base break case catch const continue covariant default do else export extends
    external factory final finally for get hide if implements import in interface is late library new on operator part
    required rethrow return sealed set show static super switch sync this throw try var when while with yield`,
  type: "bool double dynamic int num void",
  constant,
  clues: [CAPITAL, CALL, MEMBER],
});

const haxe = code({
  syntax: [
    ...C_COMMENTS,
    longString('"', ESCAPE),
    longString("'", ESCAPE, [/\$\$/, "escape"], ...TEMPLATE),
    [/~\/(?:\\.|[^/\\]){1,500}\/[a-z]*/, "string"],
    [/@:?[\w.]+|#[a-z]+/, "meta"],
  ],
  defining: "abstract class enum function interface typedef",
  keyword: `break case cast catch continue default do dynamic else extends extern final for if implements import in
    inline macro new override package private public return static super switch this throw try untyped using var while`,
  constant,
  clues: CLUES,
});

export const modes = { java, groovy, kotlin, scala, csharp, vala, dart, haxe };
