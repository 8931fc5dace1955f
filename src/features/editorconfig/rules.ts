import type { Overrides } from "../../editor/document.ts";
import type { FileFormat } from "../../files/format.ts";

export type Charset = Pick<FileFormat, "encoding" | "bom">;

/** The rules are what `.editorconfig` files say about one file. */
export interface Rules {
  readonly indentation?: Overrides;
  readonly textWidth?: number | undefined;
  readonly charset?: Charset | undefined;
  readonly lineEnding?: FileFormat["lineEnding"] | undefined;
  readonly trimTrailingWhitespace?: boolean | undefined;
  readonly insertFinalNewline?: boolean | undefined;
}

const CHARSETS = new Map<unknown, Charset>([
  ["utf-8", { encoding: "utf-8", bom: false }],
  ["utf-8-bom", { encoding: "utf-8", bom: true }],
  ["latin1", { encoding: "iso-8859-1", bom: false }],
  ["utf-16le", { encoding: "utf-16le", bom: true }],
  ["utf-16be", { encoding: "utf-16be", bom: true }],
]);

// A number or a truth value that was written in quotes comes as a string.
const oneOf = <T>(value: unknown, ...choices: T[]): T | undefined =>
  choices.find((choice) => String(choice) === String(value));
const width = (value: unknown, most = 32) =>
  /^[1-9]\d*$/.test(String(value)) && Number(value) <= most ? Number(value) : undefined;

/** A value that has no meaning is left out, as the format asks. */
export function rulesFrom(properties: Readonly<Record<string, unknown>>, usualTabWidth: number): Rules {
  const tabWidth = width(properties.tab_width);
  return {
    indentation: {
      indentStyle: oneOf(properties.indent_style, "tab", "space"),
      indentSize:
        properties.indent_size === "tab" ? (tabWidth ?? usualTabWidth) : width(properties.indent_size),
      tabWidth,
    },
    textWidth: width(properties.max_line_length, 10_000),
    charset: CHARSETS.get(properties.charset),
    lineEnding: oneOf(properties.end_of_line, "lf", "crlf", "cr"),
    trimTrailingWhitespace: oneOf(properties.trim_trailing_whitespace, true, false),
    insertFinalNewline: oneOf(properties.insert_final_newline, true, false),
  };
}
