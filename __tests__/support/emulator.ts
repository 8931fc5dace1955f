import { Terminal } from "@xterm/headless";

/** The add-on reads its width table from the start of a Buffer's memory, so that Buffer must not be pooled. */
function loadGraphemes() {
  const { poolSize } = Buffer;
  Buffer.poolSize = 0;
  try {
    return require("@xterm/addon-unicode-graphemes");
  } finally {
    Buffer.poolSize = poolSize;
  }
}

const { UnicodeGraphemesAddon } = loadGraphemes();

/** A real terminal emulator, to read what a user would see. */
export class Emulator {
  terminal;

  constructor(columns = 80, rows = 24) {
    this.terminal = new Terminal({ cols: columns, rows, allowProposedApi: true, logLevel: "off" });
    this.terminal.loadAddon(new UnicodeGraphemesAddon());
  }

  write(data) {
    return new Promise<void>((resolve) => this.terminal.write(data, resolve));
  }

  get rows(): string[] {
    const buffer = this.terminal.buffer.active;
    return Array.from({ length: this.terminal.rows }, (_, row) =>
      buffer
        .getLine(buffer.baseY + row)
        .translateToString(true, 0, this.terminal.cols)
        .trimEnd(),
    );
  }

  get text() {
    return this.rows.join("\n");
  }

  get cursor() {
    const { cursorX, cursorY } = this.terminal.buffer.active;
    return { row: cursorY, column: cursorX };
  }

  cell(row, column) {
    const buffer = this.terminal.buffer.active;
    return buffer.getLine(buffer.baseY + row).getCell(column);
  }

  /** The cell where `text` first starts. Only for rows of one-cell characters. */
  cellOf(text) {
    const row = this.rows.findIndex((each) => each.includes(text));
    if (row < 0) throw new Error(`"${text}" is not on the screen:\n${this.text}`);
    return this.cell(row, this.rows[row].indexOf(text));
  }

  /** Every cell's content and look. A blank's foreground cannot be seen, so it is left out. */
  get picture(): string[] {
    return Array.from({ length: this.terminal.rows }, (_, row) =>
      Array.from({ length: this.terminal.cols }, (_, column) => {
        const cell = this.cell(row, column);
        const glyph = cell.getChars() || " ";
        const bare = glyph === " " && !cell.isInverse() && !cell.isUnderline();
        const flags = [cell.isBold(), cell.isItalic(), cell.isUnderline(), cell.isInverse()].map((on) =>
          on ? 1 : 0,
        );
        return `${glyph}/${cell.getBgColor()}${bare ? "" : `/${cell.getFgColor()}/${flags.join("")}`}`;
      }).join(" "),
    );
  }
}
