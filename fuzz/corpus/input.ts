/** What terminals send, one character to a byte. */
export const corpus: Uint8Array[] = [
  "hello, World\r\t\x7f\x00\x08\x0a\x1c\x1f",
  "\xc3\xa9\xe6\x97\xa5\xf0\x9f\x98\x80\xef\xbb\xbf\xff\xe6\x97\x1b\xc3\xa9",
  "\x1bk\x1bN\x1b<\x1b\x7f\x1b\x1b\x1bP\x1bX\x1bO\x1b[",
  "\x1b[A\x1bOH\x1b[1;5C\x1b[3;2~\x1b[15~\x1b[Z\x1bO5P\x1bOM",
  "\x1b[a\x1bOc\x1b[7$\x1b[3^\x1b[8@\x1b\x1b[A\x1b[[B",
  "\x1b[110:78;4u\x1b[47;198u\x1b[1089::99;5u\x1b[97;1:3u\x1b[57414u\x1b[0;;229:769u\x1b[57441;2u",
  "\x1b[27;5;109~\x1b[27;4;60~",
  "\x1b[<0;10;5M\x1b[<32;11;5M\x1b[<0;11;5m\x1b[<64;1;1M\x1b[M \xff!\x1b[I\x1b[O",
  "a\x1b[200~  one\r\n\t\xe6\x97\xa5\x1b[20\x1b\x1b[A\x11\x1b[201~b",
  "\x1b[200~\x1b[201~\x1b[201~\x1b[200~open",
  "\x1b[?62;4c\x1b[12;40R\x1b[?2026;2$y\x1b[?5u",
  "\x1b]11;rgb:28/28/28\x07\x1b]52;c;aGk=\x1b\\\x1bP>|term 1\x1b\\\x1b_Gi=1;OK\x1b\\\x1b^pm\x1b\\",
].map((text) => Uint8Array.from(text, (character) => character.charCodeAt(0)));
