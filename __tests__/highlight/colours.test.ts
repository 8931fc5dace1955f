import { findLanguage } from "../../src/highlight/languages.ts";
import { check } from "./marks.ts";
import { linesOnly } from "./view.ts";

const CASES = [
  ["c", '‹meta #include› ‹string <stdio.h>›\n‹meta #define› ‹constant N› (‹number 10› + ‹string "a"›)\n'],
  [
    "c",
    "‹keyword static› ‹type size_t› ‹definition f›(‹type int› ‹plain x1›) { ‹function g›(‹number 0xFFul›, ‹constant NULL›); }",
  ],
  [
    "c",
    'char *s = ‹string "/* a›‹escape \\"›‹string "›; ‹comment /* "\r\n b */› ‹type int› y; ‹comment // c›\r\n',
  ],
  [
    "cpp",
    '‹keyword auto› s = ‹string R"x(a)"\nb)x"›; int n = ‹number 1\'000›;\nvoid ‹type A›::‹definition put›() {}',
  ],
  ["rust", "‹comment /* a /* b */ c */› ‹keyword fn› ‹definition f›() {}"],
  ["rust", 'fn f() { let s = ‹string r##"a"#\nb"##›; ‹keyword let› t = ‹string r"\\"›; ‹function g›(); }'],
  [
    "rust",
    "fn f<‹meta 'a›>(x: &‹meta 'a› ‹type str›) { g(‹string 'a'›, ‹string '\"'›, ‹string '語'›, ‹plain x›); }",
  ],
  [
    "rust",
    "const N: ‹type u32› = ‹number 1_000› + ‹number 0xFF› + ‹number 5e10› + ‹number 1u8› + ‹plain x32›;",
  ],
  ["rust", "fn f() { for i in ‹number 0›‹plain ..›‹number 5› { ‹number 1›.‹function max›(‹number 2.5›); } }"],
  [
    "go",
    "‹keyword package› a\nfunc (p *P) ‹definition Add›(n ‹type int›) { f(‹string `a\\\nb`›, ‹number 0x1F›, ‹constant nil›) }",
  ],
  [
    "javascript",
    'x = ‹string /a"[/]/g›; y = ‹plain a› ‹operator /› ‹number 2› ‹operator /› ‹plain b›; ‹comment // c›',
  ],
  [
    "javascript",
    "x = ‹string `a›${f(‹string `b›${‹number 1›}‹string `›)}‹string \nc`›; ‹keyword function› ‹definition g›() {}",
  ],
  ["javascript", "a = ‹plain \\› ‹number 1›;"],
  ["typescript", "‹keyword interface› ‹definition A› { ‹property b›: ‹type string› }"],
  [
    "python",
    '‹keyword def› ‹definition f›():\n    ‹string """a " \'\'\'\n    # b"""›\n    return ‹constant None›, ‹number 1_0›  ‹comment # c›',
  ],
  ["java", '‹keyword class› ‹definition A› { ‹type int› x = ‹number 1›; String s = ‹string "a"›; }'],
  ["json", '{‹property "a"›: [‹number -1.5e3›, ‹constant true›, ‹string "b:"›]}'],
  ["html", '<‹tag p› ‹property class›=‹string "a"›>‹plain it\'s›</p>‹comment <!-- c -->›'],
  ["xml", '<‹tag a› ‹property b›=‹string "c"›/>'],
  ["css", "‹tag p› { ‹property top›: ‹number 1px› } ‹comment /* c */›"],
  [
    "yaml",
    "‹property a›: ‹number 1› ‹comment # c›\n‹property b-c›: [‹constant true›, ‹string 'x'›, ‹plain it's 1›]\n",
  ],
  ["php", "‹plain it's› ‹meta <?php› ‹keyword function› ‹definition f›() { return ‹number 1›; } ‹meta ?>›"],
  [
    "markdown",
    "# ‹heading Title›\n\n*‹emphasis a›* **‹strong b›** `‹string c›` [‹link d›](e) ‹plain f_g_h›\n",
  ],
  [
    "julia",
    "‹keyword function› ‹definition f›(x‹type ::Int›) ‹comment #= a #= b =# c =#› ‹constant true› + ‹number 1e3› end",
  ],
  ["ruby", "‹keyword class› ‹type A›; def ‹definition f›; ‹constant :s›; end; end"],
  ["lua", "‹keyword local› ‹plain x› = ‹constant nil› ‹comment --[[ a\nb ]]›"],
  ["sql", "‹keyword SELECT› ‹plain name› FROM ‹plain t› WHERE a = ‹string 'x'› ‹comment -- c›"],
  [
    "shell",
    '‹keyword if› [ ‹property $#› = ‹plain a#b› ]; then ‹function echo› ‹plain done› "$(f ‹string "a"›)"; ‹keyword fi› ‹comment # c›',
  ],
  ["shell", "cat <<-'END' > ‹plain out›\n‹string it's\nENDING›\n\tEND\n‹keyword exit›"],
  [
    "makefile",
    "‹property CC› := ‹function $(shell› a) \\\n  ‹plain b: c›\n‹definition all›: ‹plain x›\n\t‹property $(CC)› ‹plain a:b› ‹property $@›",
  ],
  ["dockerfile", "‹keyword FROM› a\n‹comment # c›"],
  ["toml", '‹heading [a.b]›\n‹property k› = [\n  [‹number 1›]\n]\ns = ‹string """a\n# b"""› ‹comment # c›'],
  ["ini", '‹heading [remote "o"]›\n\t‹property url› = ‹plain http://a#b›\n‹comment ; c›'],
  ["conf", "‹property Port› ‹number 22› ‹comment # c›"],
  ["diff", "‹meta --- a›\n‹meta +++ b›\n‹heading @@ -1 +1 @@›\n‹deleted -a›\n‹inserted +b›\n‹plain  c›"],
  ["git-commit", "‹heading Subject›\n\n‹plain - item›\n‹comment # c›\n# ---- >8 ----\n‹deleted -a›"],
  ["git-rebase", "‹keyword pick› ‹number abc1234› ‹plain drop it›\n‹invalid pik› abc1234\n‹comment # c›"],
];

test.each(CASES)("the tokenizer colours %s: %j", (id, marked) => check(linesOnly(id), marked));

test.each([
  ...CASES.filter(([id]) => findLanguage(id).loadGrammar),
  [
    "c",
    "void f() {\n#ifndef A\n  ‹type T› a = ‹number 1›;\n‹meta #endif› ‹comment /* A */›\n}\nstruct s { int ‹property n›; };",
  ],
  ["tsx", "x = <‹tag a› ‹property b›={‹number 1›}>‹plain it's›</a>;"],
  ["html", "<script>‹keyword let› a;</script><style>p { ‹property top›: 0 }</style>"],
  ["php", "<‹tag b›><?php ‹keyword echo› 1; ?></b>"],
  ["markdown", "```py\n‹keyword def› f(): ‹plain x›\n```\n\n```unknown\n‹string def›\n```\n"],
  ["markdown", "> ```sh title\n> ‹keyword if› a\n‹meta >› ‹keyword fi›\n> ```\n"],
])("the parser colours %s: %j", check);
