import { lineAt, type Pause } from "./lines.ts";
import type { Survey } from "./survey.ts";

/** Counts the lines that a filter keeps, from the start of the text, and goes on when the text grows. */
export class LineCount {
  /** The text is counted up to this byte, which starts a line whenever no count is under way. */
  #reached = 0;
  /** These numbers are of the lines that have their break. */
  #lines = 0;
  #matching = 0;
  /** A last line without a break may still change, so it is looked at anew each time. */
  #keepsOpenLine = false;
  #textBytes: number | undefined;

  constructor(
    readonly survey: Survey,
    readonly isInverted: boolean,
  ) {}

  get total(): number {
    return (this.isInverted ? this.#lines - this.#matching : this.#matching) + Number(this.#keepsOpenLine);
  }

  /** This many bytes are still to be counted. */
  get bytesLeft(): number {
    return this.survey.document.text.byteLength - Math.max(this.#reached, this.#textBytes ?? 0);
  }

  /** The count has reached the end at least once. */
  get hasFinished(): boolean {
    return this.#textBytes !== undefined;
  }

  /** Counts to the end of the text. Calls must not overlap. */
  async catchUp(pause: Pause): Promise<void> {
    const { survey } = this;
    const { document } = survey;
    while (this.#textBytes !== document.text.byteLength) {
      const { byteLength } = document.text;
      const open = await lineAt(document, byteLength, pause);
      await this.#countTo(open.fromByte, pause);
      this.#keepsOpenLine =
        open.fromByte < byteLength &&
        (await survey.holdsMatch(open.fromByte, byteLength, pause)) !== this.isInverted;
      this.#textBytes = byteLength;
    }
  }

  async #countTo(end: number, pause: Pause): Promise<void> {
    const { survey } = this;
    // A line that lies in several sections may have a match in any of them, and counts where it ends.
    let hasMatched = false;
    while (this.#reached < end) {
      const section = await survey.sectionAt(this.#reached, 1, pause, this.#reached, end);
      const { text, from, fromByte, lines, breaks, endsInMatchingLine } = section;
      if (hasMatched && breaks > 0) {
        const matchesAgain =
          lines > 0 &&
          (await survey.holdsMatch(fromByte, text.byteAt(text.nextLineStart(from) ?? from), pause));
        if (!matchesAgain) this.#matching++;
      }
      this.#matching += lines - Number(endsInMatchingLine);
      this.#lines += breaks;
      this.#reached = section.toByte;
      hasMatched = endsInMatchingLine || (hasMatched && breaks === 0);
    }
  }
}
