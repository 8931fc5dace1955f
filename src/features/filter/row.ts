import type { Token } from "../../highlight/tokens.ts";
import { columnAfter } from "../../screen/glyphs.ts";
import { LONG_LINE } from "../../screen/layout.ts";
import { type LineLook, lineStrip } from "../../screen/line-strip.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Strip } from "../../screen/strip.ts";
import type { EditDiff } from "../../text/edit-diff.ts";
import { nextBoundary, snapToBoundary } from "../../text/graphemes.ts";
import type { ShownLine } from "./line-finder.ts";
import type { Survey } from "./survey.ts";

/** This much of a long line is read for a screen. */
const EXCERPT = 4096;

/** The offsets of an excerpt and of its marks count from the start of the line. */
interface Excerpt {
  readonly left: number;
  readonly from: number;
  readonly content: string;
  readonly marks: readonly Mark[];
}

/** A row holds all that drawing a line needs, since the rows of one screen may lie in more pages than the cache holds. */
export class Row {
  /** The length leaves out the break. */
  readonly length: number;
  #offset: number;
  #number: number | undefined;
  #excerpt: Excerpt;
  #drawn: { readonly key: string; readonly look: LineLook; readonly strip: Strip } | undefined;

  constructor(
    readonly survey: Survey,
    readonly line: ShownLine,
  ) {
    const { text, from, fromByte } = line;
    const now = survey.document.text;
    this.length = text.lineEndAt(from) - from;
    this.#offset = text === now || from <= text.countedLength ? from : now.offsetAtByte(fromByte);
    this.#excerpt = this.#read(0);
    // The first call of each reads the page, which is in the cache now.
    this.number();
    this.#tokens();
  }

  /** The line starts here in the document's present text. */
  get offset(): number {
    return this.#offset;
  }

  /** A line beyond a gap has no number yet. */
  number(): number | undefined {
    const { text } = this.survey.document;
    if (this.#number === undefined && this.#offset <= text.countedLength)
      this.#number = text.lineOf(this.#offset) + 1;
    return this.#number;
  }

  /** Gives the scroll position that shows the end of the line. For a long one it counts code units. */
  leftForEnd(width: number, { tabWidth, hidesCodes }: LineLook["options"]): number {
    const columns = (content: string) => columnAfter(content, tabWidth, 0, hidesCodes);
    if (this.length <= LONG_LINE) return Math.max(0, columns(this.#excerpt.content) - width + 1);
    const { text, from } = this.line;
    const end = from + this.length;
    let start = snapToBoundary(text, Math.max(from, end - width + 1));
    while (start < end && columns(text.slice(start, end)) >= width) start = nextBoundary(text, start);
    return start - from;
  }

  firstMatch(): number {
    return this.#offset + (this.#excerpt.marks[0]?.from ?? 0);
  }

  follow(diff: EditDiff): void {
    this.#offset = diff.mapPosition(this.#offset, "after");
  }

  strip(look: LineLook): Strip {
    const { left = 0, width, base, options, palette } = look;
    const isLong = this.length > LONG_LINE;
    if (isLong && this.#excerpt.left !== left) this.#excerpt = this.#read(left);
    const { from, content, marks } = this.#excerpt;
    const tokens = this.#tokens();
    const key = `${left} ${width} ${tokens.map((token) => `${token.from}${token.kind}${token.to}`)}`;
    const old = this.#drawn;
    if (
      old?.key === key &&
      old.look.base === base &&
      old.look.options === options &&
      old.look.palette === palette
    )
      return old.strip;
    const strip = lineStrip(content, { ...look, left: isLong ? 0 : left, origin: from, tokens, marks });
    this.#drawn = { key, look, strip };
    return strip;
  }

  /** Context has no colours, so that the kept lines stand out. */
  #tokens(): Token[] {
    if (!this.line.isKept) return [];
    const offset = this.#offset;
    const start = offset + this.#excerpt.from;
    return this.survey.document.highlighting
      .tokens(start, start + this.#excerpt.content.length, true)
      .map(({ from, to, kind }) => ({ from: from - offset, to: to - offset, kind }));
  }

  /** A long line is scrolled by code units, as it is in a view. */
  #read(left: number): Excerpt {
    const { text, from: start } = this.line;
    const cut = (at: number) => (at >= this.length ? start + this.length : snapToBoundary(text, start + at));
    const [from, to] =
      this.length > LONG_LINE ? [cut(left), cut(left + EXCERPT)] : [start, start + this.length];
    return { left, from: from - start, content: text.slice(from, to), marks: this.#marks(from, to) };
  }

  #marks(from: number, to: number): Mark[] {
    const { text, from: start } = this.line;
    try {
      return this.survey
        .matches(text, from, to)
        .map((match) => ({ from: match.from - start, to: match.to - start, role: "match" }));
    } catch {
      // The count meets the same trouble, and reports it.
      return [];
    }
  }
}
