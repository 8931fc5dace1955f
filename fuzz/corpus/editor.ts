const utf8 = (text: string) => new TextEncoder().encode(text);

/** Files to start from. */
export const FILES: Uint8Array[] = [
  utf8(""),
  utf8('#include <a.h>\nint main() {\n\t/* é */ return f("日本語", [1, 2]);\n}\n\n// 👨‍👩‍👧 🇯🇵🇫🇷 किताब\n'),
  utf8("\ufeffa\r\n  b c\n\r\nd\re\r\n"),
  utf8(
    "# Title\n\n- [x] *one*\n  - `two`\n\n> quote\n\n| a | b |\n|---|--:|\n| 1 | 2 |\n\n```js\nlet a = 1\n```\n",
  ),
  utf8(`${'{"é":"日本 語"},\t'.repeat(700)}\nshort\n`),
  utf8("a\rb\r"),
  utf8(
    "2026-01-02T03:04:05Z \x1b[1;31mERROR\x1b[0m [\x1b[01;32m\x1b[K日本\x1b[m\x1b[K]\t\x1b[38:2::1:2:3;48;5;9me\x1b[4m\u0301\r\n" +
      "\x1b[8m\x1b[7m\n\x1b[2J\x1b]0;a\x07\x1b[38;5m\x1b[3\n\x1b[m",
  ),
  utf8(`${"\x1b[38;2;9;99;199mé\x1b[44m ".repeat(400)}\n${"\x1b[1m".repeat(2200)}a\n`),
  Uint8Array.from([0x63, 0xe9, 0x20, 0xff, 0, 0xc3, 0x78, 0xa9, 0x1b, 0x0a]),
  new Uint8Array(Buffer.from("\ufeffwide 😀\r\ntext\r\n", "utf16le")),
];

/** Keys that are only likely to follow each other on purpose. */
export const PHRASES: string[] = [
  "ctrl-g a ctrl-n ctrl-p enter",
  "ctrl-g alt-e . * ctrl-n ctrl-p",
  "alt-r a enter b b enter y n a",
  "ctrl-k ctrl-k alt-a down ctrl-w a enter alt-w alt-6 ctrl-u",
  "alt-r alt-e ^ enter $ & enter a",
  "alt-r alt-e . enter enter y y a",
  "alt-r alt-e \\ s enter \\ n enter a",
  "alt-l e enter down pagedown enter",
  "alt-l alt-e alt-x . $ enter ctrl-end up right",
  "alt-l alt-v 1 enter",
  "alt-u down down enter",
  "alt-u a ctrl-y",
  "alt-m alt-m alt-m",
  "shift-pagedown alt-q",
  "f2 s p e l l i n g enter down enter",
  "alt-shift-down alt-shift-down",
  "ctrl-k ctrl-y alt-y",
  "alt-c down down right right ctrl-w escape ctrl-y alt-y",
  "ctrl-e space { enter ( enter enter up",
  "f7 a ctrl-g a enter delete down f7 f8 f8",
  "f7 a enter ctrl-u ( left space f7 f8 ctrl-u",
  "f7 alt-r a enter b enter y escape f7 f8",
  "alt-| a enter",
  "alt-| b enter",
  "shift-down alt-| c enter",
  "alt-| d enter",
  "ctrl-space ctrl-n ctrl-e",
  "alt-g 3 : 2 enter",
  "down alt-z end delete",
  "alt-shift-down alt-z f2 t o g g l e - b o o k enter alt-up",
  "f2 f o l d - a l l enter down down backspace",
  "f2 t o g g l e - e s c enter",
  "f2 t o g g l e - e s c enter ctrl-e backspace left delete alt-b alt-d",
  "ctrl-g 3 enter f2 t o g g l e - e s c enter ctrl-w",
];
