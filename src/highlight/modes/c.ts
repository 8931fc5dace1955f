import { CALL, COMMENT, COMMENTS, MEMBER, NAME, nameStyle, OPERATOR, PUNCTUATION } from "./c-family.ts";
import { push, quoted, RAW_STRING, ruleMode, STRING } from "./rule-mode.ts";

const C_KEYWORDS = `alignas alignof asm auto break case const constexpr continue default do else enum extern for
  goto if inline register restrict return sizeof static static_assert struct switch thread_local typedef typeof
  union volatile while _Alignas _Alignof _Atomic _Generic _Noreturn _Static_assert _Thread_local __attribute__`;
const CPP_KEYWORDS = `catch class co_await co_return co_yield concept const_cast consteval constinit decltype
  delete dynamic_cast explicit export final friend mutable namespace new noexcept operator override private
  protected public reinterpret_cast requires static_cast template this throw try typeid typename using virtual`;

function mode(keyword: string) {
  const name = nameStyle(
    {
      keyword,
      type: "bool char double float int long short signed unsigned void _Bool _Complex FILE",
      constant: "true false NULL nullptr",
    },
    [
      [/(?<=#\s*(?:define|ifn?def)\s+)/y, "constant"],
      [/(?<=\b(?:struct|union|enum|class|typename|namespace) )|\w+(?:_t\b|::)/y, "type"],
      [/(?=\w+ ?\()(?<=^(?:\w[\w:<>,*& ]{0,70}[ *&:])?)/y, "definition"],
      CALL,
      MEMBER,
      [/\w+ [*&]*[A-Za-z_]\w*\s*[=;,)[(]/y, "type"],
    ],
  );
  return ruleMode({
    main: {
      rules: [
        PUNCTUATION,
        [
          /(?:u8|[LuU])?R"[^ ()\\]{0,16}\(/y,
          "string",
          push("raw", (text) => `)${text.slice(text.indexOf('"') + 1, -1)}"`),
        ],
        [NAME, name],
        [/\.?\d(?:[eEpP][+-]|'?\w|\.)*/y, "number"],
        ...COMMENTS,
        [/<(?<=#\s*include\s*<)[^>]*>/y, "string"],
        OPERATOR,
        [/"/y, "string", quoted("string")],
        [/'(?:[^'\\]|\\.){1,10}'/y, "string"],
        [/#(?<=^\s*#)\s*[a-z]+/y, "meta"],
      ],
    },
    comment: COMMENT,
    string: { ...STRING, isOneLine: true },
    raw: RAW_STRING,
  });
}

export const c = mode(C_KEYWORDS);
export const cpp = mode(`${C_KEYWORDS} ${CPP_KEYWORDS}`);
