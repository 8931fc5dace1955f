import { ATTRIBUTES, type Style, UNSTYLED } from "./palette.ts";

const SHOWS_ON_BLANK = ATTRIBUTES.underline.bit | ATTRIBUTES.inverse.bit;

/** Whether a blank cell in this style is all background, as an erased one is. */
export const isBare = (style: Style): boolean => (style.attributes & SHOWS_ON_BLANK) === 0;

export function blanksLookAlike(a: Style, b: Style): boolean {
  return a === b || (a.background === b.background && isBare(a) && isBare(b));
}

/** Gathers output, and tracks the terminal's cursor and style so as to send only what differs. */
export class Pen {
  output = "";
  style = UNSTYLED;
  /** -1 when unknown. */
  row = -1;
  column = -1;

  moveTo(row: number, column: number): void {
    if (row === this.row && column === this.column) return;
    if (row === this.row && column === 0) this.output += "\r";
    else if (row === this.row && this.column >= 0) {
      const distance = column - this.column;
      this.output += distance === -1 ? "\b" : `\x1b[${Math.abs(distance)}${distance > 0 ? "C" : "D"}`;
    } else this.output += column === 0 ? `\x1b[${row + 1}H` : `\x1b[${row + 1};${column + 1}H`;
    this.row = row;
    this.column = column;
  }

  use(style: Style): void {
    const old = this.style;
    if (style === old) return;
    const codes: string[] = [];
    if (style.attributes !== old.attributes) {
      // A VT100 can only switch every attribute off at once, and has no colours to lose by it.
      if (
        style.foreground === "39" &&
        style.background === "49" &&
        (old.attributes & ~style.attributes) !== 0
      ) {
        this.reset();
        this.use(style);
        return;
      }
      for (const { bit, on, off } of Object.values(ATTRIBUTES)) {
        if ((style.attributes ^ old.attributes) & bit) codes.push(style.attributes & bit ? on : off);
      }
    }
    if (style.foreground !== old.foreground) codes.push(style.foreground);
    if (style.background !== old.background) codes.push(style.background);
    if (codes.length > 0) this.output += `\x1b[${codes.join(";")}m`;
    this.style = style;
  }

  /** Gets ready to write or erase blanks. */
  useForBlanks(style: Style): void {
    if (!blanksLookAlike(this.style, style)) this.use(style);
  }

  reset(): void {
    this.output += "\x1b[m";
    this.style = UNSTYLED;
  }

  forgetPosition(): void {
    this.row = -1;
    this.column = -1;
  }
}
