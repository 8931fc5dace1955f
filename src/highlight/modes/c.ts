/** C, and the languages that have its preprocessor. */

import type { Rule } from "../line-mode.ts";
import { CALL, type Clue, code, DIRECTIVE, MEMBER, type Words } from "./parts/code.ts";
import { C_COMMENTS, DOUBLE_QUOTED, enclosed } from "./parts/spans.ts";

const C_KEYWORDS = `alignas alignof asm auto break case const constexpr continue default do else enum extern for
  goto if inline register restrict return sizeof static static_assert struct switch thread_local typedef typeof
  union volatile while _Alignas _Alignof _Atomic _Generic _Noreturn _Static_assert _Thread_local __attribute__`;
const CPP_KEYWORDS = `${C_KEYWORDS} catch class co_await co_return co_yield concept const_cast consteval constinit
  decltype delete dynamic_cast explicit export final friend mutable namespace new noexcept operator override private
  protected public reinterpret_cast requires static_cast template this throw try typeid typename using virtual`;
const TYPES = "bool char double float int long short signed unsigned void _Bool _Complex FILE";
const CONSTANTS = "true false NULL nullptr";

const CLUES: readonly Clue[] = [
  [/(?<=#\s*(?:define|ifn?def)\s+)/y, "constant"],
  [/(?<=\b(?:struct|union|enum|class|typename|namespace) )|\w+(?:_t\b|::)/y, "type"],
  [/(?=\w+ ?\()(?<=^(?:\w[\w:<>,*& ]{0,70}[ *&:])?)/y, "definition"],
  CALL,
  MEMBER,
  [/\w+ [*&]*[A-Za-z_]\w*\s*[=;,)[(]/y, "type"],
];

function likeC(words: Words, ...syntax: Rule[]) {
  return code({
    type: TYPES,
    constant: CONSTANTS,
    clues: CLUES,
    ...words,
    syntax: [
      ...syntax,
      enclosed(/(?:u8|[LuU])?R"[^ ()\\]{0,16}\(/, (text) => `)${text.slice(text.indexOf('"') + 1, -1)}"`),
      ...C_COMMENTS,
      [/\.?\d(?:[eEpP][+-]|'?\w|\.)*/, "number"],
      [/<(?<=#\s*(?:include|import)\s*<)[^>]*>/, "string"],
      DOUBLE_QUOTED,
      [/'(?:[^'\\]|\\.){1,10}'/, "string"],
      DIRECTIVE,
    ],
  });
}

const objective = (keywords: string) =>
  likeC(
    {
      keyword: `${keywords} assign atomic copy in nonatomic nonnull nullable readonly readwrite retain self strong super weak`,
      type: `${TYPES} BOOL Class id IMP instancetype SEL`,
      constant: `${CONSTANTS} nil Nil NO YES`,
      clues: [...CLUES, [/[A-Z]{3}[a-z]/y, "type"]],
    },
    [/@[a-z]+/, "keyword"],
  );

const glsl = likeC(
  {
    keyword: `attribute break buffer case centroid const continue default discard do else flat for highp if in inout
      invariant layout lowp mediump out precision readonly return shared smooth struct switch uniform varying while`,
    type: "bool double float int uint void",
  },
  [/(?:[bdiu]?vec[234]|d?mat[234](?:x[234])?|[iu]?(?:sampler|image)(?:[123]D|Cube|Buffer)\w*)\b/, "type"],
  [/gl_\w+/, "constant"],
);

const hlsl = likeC(
  {
    keyword: `break case cbuffer const continue default discard do else for groupshared if in inline inout namespace
      out packoffset pass register return static struct switch technique typedef uniform while`,
  },
  [
    /(?:(?:bool|double|float|half|u?int)(?:[1-4](?:x[1-4])?)?|(?:RW)?(?:Texture|Sampler|StructuredBuffer)\w*)\b/,
    "type",
  ],
);

export const modes = {
  c: likeC({ keyword: C_KEYWORDS }),
  cpp: likeC({ keyword: CPP_KEYWORDS }),
  "objective-c": objective(C_KEYWORDS),
  "objective-cpp": objective(CPP_KEYWORDS),
  glsl,
  hlsl,
  yacc: likeC(
    { keyword: C_KEYWORDS },
    [/^%(?:[%{}]|[a-z][\w-]*)/, "meta"],
    [/\$(?:<\w+>)?(?:\$|\d+)/, "property"],
    [/^\w+(?=\s*:|$)/, "definition"],
  ),
  devicetree: likeC(
    { clues: [] },
    [/\/[a-z][\w-]*\/(?=[\s;])/, "keyword"],
    [/#?[\w,.+-]{1,99}(?=\s*=)/, "property"],
    [/&[\w-]+|\w+:(?= )/, "meta"],
    [/[\w,.@-]{1,99}(?=\s*\{)/, "definition"],
  ),
  "linker-script": likeC({
    keyword: `ALIGN ASSERT AS_NEEDED AT ENTRY EXTERN GROUP INCLUDE INPUT KEEP LENGTH MEMORY ORIGIN OUTPUT OUTPUT_ARCH
      OUTPUT_FORMAT PHDRS PROVIDE PROVIDE_HIDDEN SEARCH_DIR SECTIONS SIZEOF SORT VERSION`,
    clues: [[/(?<=\.)/y, "type"], CALL],
  }),
};
