/** Fills a paragraph by replacing only the gaps between its words, so that cursors stay where they are in the text. */

import { columnAfter } from "../../screen/glyphs.ts";
import type { Edit } from "../../text/edit-diff.ts";
import { looksLikeHardBreak, looksLikeMark, type Paragraph } from "./paragraphs.ts";

/** A piece is a word, a URL, or one character of a script that is written without spaces. */
interface Piece {
  readonly from: number;
  readonly text: string;
  /** This stands before the piece, unless the line breaks there. */
  gap: string;
  mayBreak: boolean;
  /** This is the gap as it was found, or undefined if it had a line break. */
  readonly oldGap: string | undefined;
}

/** Korean is left out, since it has spaces between its words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\u30fb\u30fc\uff01-\uff9f`;
const PIECE = new RegExp(
  String.raw`[^ \t${UNSPACED}]*?(?::\/\/|www\.)[^ \t、。，；！？（）「」]*|[${UNSPACED}]\p{M}*|[^ \t${UNSPACED}]+`,
  "gu",
);
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
const NEVER_FIRST =
  /^[、。，．：；！？）］｝〕〉》」』】〙〗〟・ー々ゝゞヽヾ〜～ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ]/;
const NEVER_LAST = /^[（［｛〔〈《「『【〘〖〝]/;
/** Backticks that are further apart than this many pieces may not belong together. */
const LONGEST_CODE_SPAN = 8;

const endOf = ({ from, text }: Piece) => from + text.length;

function piecesOf({ lines, dialect }: Paragraph): Piece[] {
  const pieces: Piece[] = [];
  for (const line of lines) {
    const start = line.from + line.prefix.length;
    for (const { 0: text, index } of line.text.slice(line.prefix.length).matchAll(PIECE)) {
      const from = start + index;
      const last = pieces.at(-1);
      const oldGap =
        last && last.from >= start ? line.text.slice(endOf(last) - line.from, from - line.from) : undefined;
      const before = last?.text ?? "";
      // Between two such characters a break stands for nothing, so it must not take the place of a space.
      const isUnspaced = IS_UNSPACED.test(before) && IS_UNSPACED.test(text);
      const gap = oldGap === "" || (isUnspaced && oldGap === undefined) ? "" : " ";
      const mayBreak = isUnspaced
        ? gap === "" && !NEVER_FIRST.test(text) && !NEVER_LAST.test(before)
        : gap !== "" && !looksLikeMark(text, dialect) && !looksLikeHardBreak(before);
      // A mark that was left alone on the first line could become a rule or a heading.
      const followsMark = pieces.length === 1 && looksLikeMark(before, dialect);
      pieces.push({ from, text, gap, oldGap, mayBreak: mayBreak && !followsMark });
    }
  }
  return pieces;
}

function keepCodeSpans(pieces: readonly Piece[]): void {
  let opener: number | undefined;
  pieces.forEach(({ text }, index) => {
    if ((text.match(/`+/g)?.length ?? 0) % 2 === 0) return;
    if (opener !== undefined && index - opener < LONGEST_CODE_SPAN) {
      for (const piece of pieces.slice(opener + 1, index + 1)) {
        piece.mayBreak = false;
        piece.gap = piece.oldGap ?? piece.gap;
      }
    }
    opener = opener === undefined ? index : undefined;
  });
}

export interface Measure {
  readonly width: number;
  readonly tabWidth: number;
  readonly lineBreak: string;
}

export function fill(paragraph: Paragraph, { width, tabWidth, lineBreak }: Measure): Edit[] {
  const reach = (text: string, column: number) => columnAfter(text, tabWidth, column);
  const { prefix = "", nextPrefix = "" } = paragraph.lines[0] ?? {};
  const pieces = piecesOf(paragraph);
  keepCodeSpans(pieces);
  const edits: Edit[] = [];
  let column = reach(prefix, 0);
  pieces.forEach((piece, index) => {
    const last = pieces[index - 1];
    let gap = last ? piece.gap : "";
    if (last && piece.mayBreak) {
      let unbroken = gap + piece.text;
      for (let at = index + 1, next = pieces[at]; next && !next.mayBreak; next = pieces[++at])
        unbroken += next.gap + next.text;
      if (reach(unbroken, column) > width) gap = lineBreak + nextPrefix;
    }
    column = gap.startsWith(lineBreak) ? reach(nextPrefix + piece.text, 0) : reach(gap + piece.text, column);
    if (last && gap !== piece.oldGap) edits.push({ from: endOf(last), to: piece.from, insert: gap });
  });
  return edits;
}
