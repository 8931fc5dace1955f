import { describeError } from "../../files/errors.ts";
import type { FileFormat } from "../../files/format.ts";
import type { Document } from "../document.ts";

/** What `.editorconfig` files say about one file. */
export interface ProjectRules {
  readonly indentStyle?: "tab" | "space" | undefined;
  readonly indentSize?: number | undefined;
  readonly tabWidth?: number | undefined;
  readonly lineEnding?: FileFormat["lineEnding"] | undefined;
  readonly trimTrailingWhitespace?: boolean | undefined;
  readonly insertFinalNewline?: boolean | undefined;
}

const CHARSETS = new Map<unknown, Pick<FileFormat, "encoding" | "bom">>([
  ["utf-8", { encoding: "utf-8", bom: false }],
  ["utf-8-bom", { encoding: "utf-8", bom: true }],
  ["latin1", { encoding: "iso-8859-1", bom: false }],
  ["utf-16le", { encoding: "utf-16le", bom: true }],
  ["utf-16be", { encoding: "utf-16be", bom: true }],
]);

const oneOf = <T>(value: unknown, ...choices: T[]): T | undefined =>
  choices.find((choice) => choice === value);
const width = (value: unknown) =>
  Number.isInteger(value) && Number(value) > 0 && Number(value) <= 32 ? Number(value) : undefined;

/** A charset settles what the bytes leave open. It never converts a file that is plainly something else. */
async function applyCharset(
  document: Document,
  charset: Pick<FileFormat, "encoding" | "bom">,
  isOpening: boolean,
): Promise<void> {
  const { text, format, stamp, workspace } = document;
  if (document.loading || document.formatChanged || workspace.options.encoding || format.bom) return;
  const isUtf8 = format.encoding === "utf-8" && text.invalidBytes === 0;
  const isAscii = isUtf8 && text.byteLength === text.length;
  const fits = charset.encoding === "utf-8" ? isUtf8 : charset.encoding === "iso-8859-1" && isAscii;
  if (!stamp || text.length === 0 || fits) {
    document.format = { ...format, ...charset };
    // So that the file is read again in this encoding.
    if (fits && isOpening) document.diskFormat = { ...document.diskFormat, encoding: charset.encoding };
  } else if (
    isOpening &&
    charset.encoding === "iso-8859-1" &&
    !isUtf8 &&
    !format.encoding.startsWith("utf-16") &&
    !document.modified
  ) {
    await (await import("../disk/converting.ts")).reopenAs(document, charset.encoding);
    // The first guess is no revision, and the stored history belongs to this reading.
    document.buffer.history.clear();
  }
}

export async function applyProjectRules(document: Document, path = document.file?.path): Promise<void> {
  const { workspace } = document;
  try {
    const properties = (path && (await workspace.host.editorConfig?.(path))) || {};
    const tabWidth = width(properties.tab_width);
    document.rules = {
      indentStyle: oneOf(properties.indent_style, "tab", "space"),
      indentSize:
        properties.indent_size === "tab"
          ? (tabWidth ?? document.settings.tab_width)
          : width(properties.indent_size),
      tabWidth,
      lineEnding: oneOf(properties.end_of_line, "lf", "crlf", "cr"),
      trimTrailingWhitespace: oneOf(properties.trim_trailing_whitespace, true, false),
      insertFinalNewline: oneOf(properties.insert_final_newline, true, false),
    };
    const { lineEnding } = document.rules;
    if (lineEnding) document.format = { ...document.format, lineEnding };
    const charset = CHARSETS.get(properties.charset);
    if (charset) await applyCharset(document, charset, path === document.file?.path);
  } catch (error) {
    workspace.warn(`Cannot apply .editorconfig: ${describeError(error)}`);
  }
}
