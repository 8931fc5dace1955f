import { hasUnread } from "../../text/pages.ts";
import { byteLength } from "../../text/utf8.ts";
import type { Filter } from "./filter.ts";
import { edgeOf, type Line, lineAt, lineBeyond, type Pause, stepLines } from "./lines.ts";
import { BLOCK, type Section, type Survey } from "./survey.ts";

export interface ShownLine extends Line {
  /** A line that is not kept is context. */
  readonly isKept: boolean;
}

/** Walks over the lines that a filter shows, in one direction. It leaves out those that start after the byte `end`. */
export class LineFinder {
  constructor(
    readonly survey: Survey,
    readonly filter: Filter,
    readonly direction: 1 | -1,
    readonly end: number,
    readonly pause: Pause,
  ) {}

  /** Gives the kept lines and their context from `start` on, which lies between two lines. */
  async *shownFrom(start: number): AsyncGenerator<ShownLine> {
    const { survey, direction, pause } = this;
    const { context } = this.filter;
    const back = direction === 1 ? -1 : 1;
    const isBeyond = (line: Line, edge: number) => direction * (edgeOf(line, back) - edge) >= 0;
    let reached = start;
    let after: Line[] = [];
    for await (const kept of this.#keptFrom(await stepLines(survey.document, start, back, context, pause))) {
      const before = await this.#extended([], kept, back, (line) => isBeyond(line, reached));
      after = after.filter((line) => isBeyond(line, edgeOf(kept, direction)));
      after = await this.#extended(after, kept, direction, (line) => line.fromByte < this.end);
      for (const line of [...before.reverse(), kept, ...after]) {
        if (!isBeyond(line, reached)) continue;
        reached = edgeOf(line, direction);
        yield { ...line, isKept: line === kept || (await this.#keeps(line)) };
      }
    }
  }

  /** Adds to the lines that lie next to `kept`, until they are its whole context on that side. */
  async #extended(
    lines: Line[],
    kept: Line,
    direction: 1 | -1,
    isWanted: (line: Line) => boolean,
  ): Promise<Line[]> {
    while (lines.length < this.filter.context) {
      const line = await lineBeyond(
        this.survey.document,
        edgeOf(lines.at(-1) ?? kept, direction),
        direction,
        this.pause,
      );
      if (!line || !isWanted(line)) break;
      lines.push(line);
    }
    return lines;
  }

  async *#keptFrom(start: number): AsyncGenerator<Line> {
    const { direction, pause } = this;
    const { document } = this.survey;
    // Up to this byte, searching is quicker than asking the survey, or the survey has promised a line.
    let promising = start;
    for (let edge = start; !this.#isAtEnd(edge); await pause()) {
      if (direction * (edge - promising) > 0) {
        const section = await this.#nextPromising(edge);
        if (!section) return;
        const nearest = direction === 1 ? section.fromByte : section.toByte - 1;
        if (direction * (nearest - edge) > 0)
          edge = edgeOf(await lineAt(document, nearest, pause), direction === 1 ? -1 : 1);
        promising = direction === 1 ? section.toByte - 1 : section.fromByte + 1;
      }
      const block = this.#blockAt(edge) ?? (await this.#singleLineAt(edge));
      yield* block.kept;
      edge = block.edge;
    }
  }

  #isAtEnd(edge: number): boolean {
    return this.direction === 1 ? edge >= this.end : edge <= 0;
  }

  async #nextPromising(start: number): Promise<Section | undefined> {
    const { direction } = this;
    for (let edge = start; !this.#isAtEnd(edge); ) {
      const section = await this.survey.sectionAt(direction === 1 ? edge : edge - 1, direction, this.pause);
      const { lines, breaks, endsInMatchingLine, toByte } = section;
      const mayKeep = this.filter.isInverted
        ? lines - Number(endsInMatchingLine) < breaks || toByte >= this.end
        : lines > 0;
      if (mayKeep) return section;
      edge = direction === 1 ? toByte : section.fromByte;
    }
    return undefined;
  }

  /** Searches the whole lines that lie within a block of `edge`, if there are any. */
  #blockAt(edge: number): { kept: Line[]; edge: number } | undefined {
    const { survey, direction } = this;
    survey.document.disk.pages.counter.measureAround(edge);
    const { text } = survey.document;
    const near = text.offsetAtByte(edge);
    const [gap] = text.gaps(edge, direction);
    const far =
      direction === 1
        ? text.lineStartAt(Math.min(near + BLOCK, gap?.from ?? text.length))
        : (text.nextLineStart(Math.max(near - BLOCK, gap ? gap.from + gap.node.length : 0)) ?? near);
    if (direction * (far - near) <= 0) return undefined;
    const farByte = text.byteAt(far);
    const [from, to] = direction === 1 ? [near, far] : [far, near];
    const matches = survey.matches(text, from, to);
    const kept: Line[] = [];
    if (matches.length === 0 && !this.filter.isInverted) return { kept, edge: farByte };
    const content = text.slice(from, to);
    // Text that cannot be read does not tell its bytes.
    const bytesIn = hasUnread(content)
      ? (start: number, end: number) => text.byteAt(from + end) - text.byteAt(from + start)
      : (start: number, end: number) => byteLength(content.slice(start, end));
    let measured = { to: 0, byte: Math.min(edge, farByte) };
    for (let at = 0, next = 0, match = 0; at < content.length; at = next) {
      next = content.indexOf("\n", at) + 1 || content.length;
      const first = match;
      while (
        (matches[match]?.from ?? Infinity) < from + next ||
        (match < matches.length && next === content.length)
      )
        match++;
      if (match > first === this.filter.isInverted) continue;
      const fromByte = measured.byte + bytesIn(measured.to, at);
      if (fromByte >= this.end) break;
      measured = { to: next, byte: fromByte + bytesIn(at, next) };
      kept.push({ fromByte, toByte: measured.byte, text, from: from + at });
    }
    return { kept: direction === 1 ? kept : kept.reverse(), edge: farByte };
  }

  /** This takes a long line, or the first or last of the text. */
  async #singleLineAt(edge: number): Promise<{ kept: Line[]; edge: number }> {
    const { direction } = this;
    const line = await lineAt(this.survey.document, direction === 1 ? edge : edge - 1, this.pause);
    return { kept: (await this.#keeps(line)) ? [line] : [], edge: edgeOf(line, direction) };
  }

  async #keeps({ fromByte, toByte }: Line): Promise<boolean> {
    return (await this.survey.holdsMatch(fromByte, toByte, this.pause)) !== this.filter.isInverted;
  }
}
