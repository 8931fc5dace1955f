import { findLanguage } from "../../src/highlight/languages.ts";
import { check } from "./marks.ts";
import { linesOnly } from "./view.ts";

/** Each case has a mark that could be taken for the start of a string or a comment, or an end that could be missed. */
const CASES = {
  nginx: [
    "‹keyword include› ‹plain /etc/nginx/conf.d/*.conf;›\n‹keyword listen› ‹number 80›; ‹comment # it's›",
    "‹keyword return› 301 ‹plain /a#b'c›‹property $uri›;\nlog_format m ‹string 'a;\nb'›; ‹keyword gzip› ‹constant on›;",
    'location ~ ‹plain ("|%22)› {}\nreturn 200 ‹property $\u007ba}›‹plain ";›\n‹keyword root› /;',
    "content_by_lua_block {\n ‹comment -- it's›\n ‹keyword if› #t then f({}) end\n}\n‹keyword root› /;",
  ],
  perl: [
    "‹comment =head1 NAME\n\nit's\n\n=cut›\n‹keyword my› $a;",
    '‹string qq{"›‹property $b›‹string {c}"}›; ‹keyword my› $a;',
    "‹string s{›‹escape \\\\›‹string $}{'}g›; ‹string s{a}› ‹comment # it's›\n ‹string {b}›; ‹string tr/'/\"/›; ‹keyword my› $a;",
    "f(‹string /a/s›, ‹number 1›, ‹string m#'#›); ‹property $#a› ‹operator /› 2; ‹property $'› ‹operator //› ‹property $\"›; ‹keyword my› $a;",
    "$h{‹property s›} = { ‹property y› => $o->‹function q›(1) }; -‹plain s› $f; sub ‹definition m› {} ‹keyword my› $a;",
    "f(<<\"  A\", <<~'B'); ‹number 1›<<‹plain C›;\n‹string it's\nA\n  A\n  \"\n  B›\n‹keyword my› $a;",
    "split ‹string /'/›; @a = ‹string qw›\n ‹string (' (b))›; $a = ‹string <*.c>›; ‹keyword my› $a;",
    "sub main'f { ‹property $main'a› } ‹keyword my› $a;\n‹comment __END__\nmy›",
    "format STDOUT =\n‹string it's @<<\n.›\n‹keyword my› $a;",
  ],
  shell: [
    "cat <<END.txt\n‹string it's\nEND\nEND.txt›\n‹keyword exit›",
    "cat <<'A B'\n‹string it's\nA B›\n‹keyword exit›",
    "x=$(( (‹number 1›+2) << ‹property n› ))\n(( a << b ))\ny=$(f; ((1<<c)))\n‹keyword exit›",
    "cat <<A <<-\\B | ‹plain sort› \\\n ‹plain uniq›\n‹string '\nA\n\t\"\n\tB›\n‹keyword exit›",
    'x="$(case a in a) f ‹string "\'"›;; esac)‹string \'›"\n‹keyword exit›',
    "f ${#a} ${a#‹string '}'›} \"${a:-it's}\" ‹plain a#›‹string '#'› ‹string $'\\''› `‹comment # it's›`\n‹keyword exit›",
    "x=$(cat <<A\n‹string it's›\nA)\n‹keyword exit›",
    "cat <<A\r\n‹string it's\r\nA›\r\n‹keyword exit›",
  ],
  ruby: [
    "a = <<END.‹plain strip›\n‹string it's\nEND›\n‹keyword end›",
    "f(<<~A, <<-'B')\n‹string  it's\n  A\n \"\n B›\nclass <<‹keyword self›\n‹keyword end›",
    "a = ‹string %w[' [b]]›, ‹string ?'›, ‹string /'/›, ‹property $'›, b ‹operator /› 2, c ‹operator %› 3, ‹constant :/›\n‹keyword end›",
    '"#{f ‹string "}"›}‹string \'"›\n‹comment =begin\nit\'s\n=end›\ndef ‹definition `›(a) ‹keyword end›',
  ],
  sql: [
    'SET a = ‹string "b `c`\nd"›;\n‹keyword SELECT› 1;',
    "SELECT ‹string 'a\\'›, ‹string 'it''s'›;\n‹keyword SELECT› 1;",
    "SELECT ‹string 'it›‹escape \\'›‹string s'›, E'‹escape \\'›';\n‹keyword SELECT› 1;",
    "INSERT INTO `t` VALUES ('dogs‹escape \\'›‹string  bone'›); ‹comment # it's›\n‹keyword SELECT› 1;",
    "SELECT $a$ it's\n $a$;\nDO $$ ‹keyword BEGIN› END $$;\n‹keyword SELECT› 1;",
  ],
  cmake: [
    "‹comment #[[ it's ]]› ‹function set›(a ‹string [=[ \" ]] \n]=]› ‹plain it's› ‹escape \\\"›)\n‹keyword if›(a)",
    '‹comment #[==[ "\n]]\n]==]›\n‹keyword if›(a)',
  ],
  yaml: [
    "a: 1\n%TAG ! b\n--- !c\n- d\n--- !!set\n? ‹plain e f›\n? ‹plain g›\n---\n‹property h›: ‹number 1›\n",
    "a: |\n‹string   it's # b\n\n  c: \"›\n‹comment # d›\n‹property e›: ‹number 1›\n",
    "- a: >-\n‹string     '›\n  ‹property b›: ‹plain it's›\n    'c\n  ‹property d›: ‹string \"e\n    f\"›\n",
  ],
  markdown: [
    "‹meta ---›\n‹property title›: ‹plain it›\n‹meta ---›\n\n# ‹heading A›\n‹plain b›",
    "‹meta +++›\r\n‹property n› = ‹number 1›\r\n‹meta +++›\r\n‹plain b›",
    "---\n‹plain Some words›\n\n# ‹heading A›",
    "````\n‹string ```\n# a›\n````\n# ‹heading A›",
    "- ```\n  ‹string a›\n  ```\n# ‹heading A›",
  ],
  python: ['a = ‹string r\'\\\'\'›, ‹string rb"""\n\'"""›\n‹keyword pass›'],
  html: ["<script>‹keyword let› a; ‹comment // it's›</script><p a=‹string \"b>\nc\"›>‹plain it's let›"],
  php: ["<?php f(<<<A\n‹string it's\n  A›, ‹number 1›); ‹comment // b ›?>‹plain it's›"],
  terraform: ['a = "${f(‹string "}"›)}"\nb = <<-A\n‹string  "\n A›\n‹property c› = ‹number 1›'],
  nix: ["a = ‹string '' \" ›‹escape ''$›‹string {b}\n''›; ‹property c'› = ‹string ./d›; ‹keyword in›"],
  elixir: ['‹string ~r/"/›; ‹string ?"›; ‹string """\n"\n"""›\n‹keyword def› ‹definition f›'],
  zig: ['a = ‹string \\\\ "b›\n‹keyword fn› ‹definition f›() ‹type u8›'],
  fish: ["echo ‹plain a#b› ‹string 'it\\'s'›\n‹keyword end›"],
  awk: ['‹string /"/› { ‹keyword print› a ‹operator /› ‹number 2› }'],
  lua: ["‹comment --[==[ ]]\n]==]› a = ‹string [[\n']]› ‹keyword end›"],
  haskell: ["f' = ‹string '\"'› ‹comment {- {- a -} \" -}› ‹operator -->› ‹keyword where›"],
  lisp: ['(f ‹string #\\"› ‹string ?\\"› \'a) ‹comment #| " |#›\n(‹keyword defun› ‹definition g›)'],
  vim: ['‹comment " it\'s›\nlet a = ‹string "b"› ‹comment " c›\n‹keyword endif›'],
  powershell: ['‹string "a\\"›; ‹string @"\n"\n"@›\n‹keyword if›'],
  csharp: ['a = ‹string @"b\\"›; ‹string @"c""\\"›; ‹keyword return›'],
  octave: ["a = ‹plain b'› + ‹string 'c'›; ‹keyword end›"],
  css: ["a { ‹property b›: url(‹string //c/*›); } ‹tag d›:hover {}"],
  apache: ["‹keyword Include› ‹plain a/*.conf›\n‹tag <Directory› /‹tag >›\n‹comment # it's›"],
  caddyfile: ["‹heading a.example ›{\n ‹keyword root› ‹plain /*› ‹comment # it's›\n}"],
  conf: [
    "‹meta #includedir› /etc/sudoers.d\n‹comment #Port 22›\n‹property %sudo› ‹plain it's›\n‹property b› ‹comment #note›",
  ],
  csv: [
    '‹plain a›,‹column-2 "b,\n""c"""›,‹column-3 d›\n‹plain e›,‹column-2 5" f›,,‹column-4 g›,,,‹plain h›,‹column-2 i›',
    "‹plain Title›\n‹plain 1,5›;‹column-2 2,5›\r\n‹plain a›;‹column-2 b›",
  ],
  tsv: ['‹plain "a, b›\t‹column-2 c›\n‹plain d›\t\t‹column-3 e›'],
};

const all = Object.entries(CASES).flatMap(([id, cases]) => cases.map((marked) => [id, marked]));

test.each(all)("the tokenizer finds the end in %s: %j", (id, marked) => check(linesOnly(id), marked));

test.each(all.filter(([id]) => findLanguage(id).loadGrammar))("the parser finds the end in %s: %j", check);
