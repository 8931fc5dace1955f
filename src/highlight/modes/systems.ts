/** Compiled languages with braces. */

import { ALL_CAPITALS, ANNOTATION, CALL, CAPITAL, code, MEMBER } from "./parts/code.ts";
import {
  C_COMMENTS,
  CHARACTER,
  DOUBLE_QUOTED,
  ESCAPE,
  enclosed,
  interpolation,
  longString,
  NESTED_C_COMMENTS,
  nestedComment,
  QUOTED,
  SLASHES,
  shortString,
} from "./parts/spans.ts";

const SIZED_NUMBERS = "f32 f64 i8 i16 i32 i64 i128 u8 u16 u32 u64 u128";
const hashesOf = (opening: string) => opening.replace(/[^#]/g, "");

const rust = code({
  syntax: [
    enclosed(/[bc]?r#*"/, (text) => `"${hashesOf(text)}`),
    longString(/[bc]?"/, ESCAPE),
    [/b?'(?:[^'\\]|\\.[^']{0,8})'/u, "string"],
    [/'\w+|#!?\[[^\]"]{0,200}\]|#!?(?=\[)/, "meta"],
    [/r#\w+/, null],
    ...NESTED_C_COMMENTS,
  ],
  keyword: `as async await break const continue crate dyn else enum extern fn for if impl in let loop macro_rules
    match mod move mut pub ref return self static struct super trait type unsafe use where while`,
  type: `bool char str isize usize ${SIZED_NUMBERS}`,
  constant: "true false",
  clues: [
    [/(?<=\b(?:fn|struct|enum|trait|type|mod|macro_rules!) |(?<![*'])\b(?:const|static) )/y, "definition"],
    [/\w+!(?!=)/y, "function"],
    ALL_CAPITALS,
    [/[A-Z]|\w+::(?!<)/y, "type"],
    CALL,
    MEMBER,
  ],
});

const go = code({
  syntax: [...C_COMMENTS, QUOTED, longString("`"), [/:=/, "operator"]],
  defining: "func type",
  keyword: `break case chan const continue default defer else fallthrough for go goto if import interface map package
    range return select struct switch var`,
  type: `any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string
    uint uint8 uint16 uint32 uint64 uintptr`,
  constant: "true false nil iota",
  clues: [[/(?<=^func \([^()]{1,60}\) )/y, "definition"], CALL, MEMBER],
});

const swift = code({
  syntax: [
    ...NESTED_C_COMMENTS,
    enclosed(/#+(?:"""|"|\/)/, (text) => text.replaceAll("#", "") + hashesOf(text)),
    longString('"""', interpolation("\\("), ESCAPE),
    shortString('"', interpolation("\\("), ESCAPE),
    [/[#@][A-Za-z]\w*/, "meta"],
  ],
  defining: "actor class enum func protocol struct typealias",
  keyword: `any as associatedtype async await break case catch continue convenience default defer deinit didSet do else
    extension fallthrough fileprivate final for get guard if import in indirect init inout internal is lazy let
    mutating open operator override private public repeat required rethrows return self set some static subscript
    super switch throw throws try unowned var weak where while willSet`,
  constant: "true false nil",
  clues: [CAPITAL, CALL, MEMBER],
});

const d = code({
  syntax: [
    ...C_COMMENTS,
    nestedComment("/+", "+/"),
    enclosed(/q"[([{<]/, (text) => `${")]}>"["([{<".indexOf(text.slice(-1))]}"`),
    longString(/r"|`/),
    longString('"', ESCAPE),
    CHARACTER,
    ANNOTATION,
  ],
  defining: "class enum interface struct template union",
  keyword: `abstract alias align asm assert auto break case cast catch const continue debug default delegate deprecated
    do else export extern final finally for foreach foreach_reverse function goto if immutable import in inout
    invariant is lazy mixin module new nothrow out override package pragma private protected public pure ref return
    scope shared static super switch synchronized this throw try typeid typeof unittest version while with`,
  type: "bool byte char dchar double float int long real short size_t string ubyte uint ulong ushort void wchar",
  constant: "true false null",
  clues: [ALL_CAPITALS, CAPITAL, CALL, MEMBER],
});

const zig = code({
  syntax: [
    SLASHES,
    [/\\\\.*/, "string"],
    DOUBLE_QUOTED,
    CHARACTER,
    [/@\w+/, "function"],
    [/[iu]\d+\b/, "type"],
  ],
  defining: "fn",
  keyword: `align allowzero and asm async await break callconv catch comptime const continue defer else enum errdefer
    error export extern for if inline noalias noinline opaque or orelse packed pub resume return struct suspend
    switch test threadlocal try union unreachable usingnamespace var volatile while`,
  type: "anyerror anyopaque anytype bool c_int comptime_float comptime_int f16 f32 f64 f128 isize noreturn type usize void",
  constant: "true false null undefined",
  clues: [CALL, CAPITAL, MEMBER],
});

const odin = code({
  syntax: [...NESTED_C_COMMENTS, DOUBLE_QUOTED, longString("`"), CHARACTER, [/[#@]\w+/, "meta"]],
  keyword: `auto_cast bit_set break case cast context continue defer distinct do dynamic else enum fallthrough for
    foreign if import in map matrix not_in or_else or_return package proc return struct switch transmute union using
    when where`,
  type: `any bool byte cstring int rawptr rune string typeid uint uintptr ${SIZED_NUMBERS}`,
  constant: "true false nil",
  clues: [[/\w+ *::/y, "definition"], CALL, ALL_CAPITALS, CAPITAL, MEMBER],
});

const hare = code({
  syntax: [SLASHES, longString('"', ESCAPE), longString("`"), CHARACTER, ANNOTATION],
  defining: "def fn type",
  keyword: `abort alloc append as assert break case const continue defer delete else enum export for free if insert is
    len let match return static struct switch union use yield`,
  type: `bool int never nullable opaque rune size str uint uintptr void ${SIZED_NUMBERS}`,
  constant: "true false null",
});

const solidity = code({
  syntax: [...C_COMMENTS, QUOTED, [/(?:u?int|bytes)\d*\b/, "type"]],
  defining: "contract enum error event function interface library modifier struct",
  keyword: `abstract assembly break calldata catch constant constructor continue delete do else emit external fallback
    for if immutable import indexed internal is memory new override payable pragma private public pure receive return
    returns revert storage this try unchecked using view virtual while`,
  type: "address bool mapping string",
  constant: "true false ether gwei wei",
});

const wgsl = code({
  syntax: [...NESTED_C_COMMENTS, ANNOTATION, [/(?:vec[234]|mat[234]x[234])[fhiu]?\b|texture_\w+/, "type"]],
  defining: "alias fn struct",
  keyword: `break case const const_assert continue continuing default discard else enable for if let loop override
    return switch var while`,
  type: "array atomic bool f16 f32 i32 ptr sampler u32",
  constant: "true false",
});

export const modes = { rust, go, swift, d, zig, odin, hare, solidity, wgsl };
