import { columnAfter } from "../screen/glyphs.ts";
import { detectIndentation } from "../text/indentation.ts";
import type { Document } from "./document.ts";

export interface Indentation {
  /** Indentation is filled with as many tabs as fit, and then with spaces. */
  readonly usesTabs: boolean;
  /** One level is this many columns wide. */
  readonly size: number;
  readonly tabWidth: number;
}

/** A level of spaces has this size where nothing gives another. */
const USUAL_SIZE = 4;

/** Takes the style from the overrides, else from what the file uses, else from the settings or the language. */
export function indentationOf({ settings, language, buffer, overrides, viewOptions }: Document): Indentation {
  const { indent } = settings;
  const { tabWidth } = viewOptions;
  const usual = indent === "auto" ? language.indent : indent === "tab" ? "\t" : " ".repeat(indent);
  const unit = detectIndentation(buffer.saved.text, language.comment) ?? usual;
  const { indentStyle = unit === "\t" ? "tab" : "space", indentSize } = overrides;
  if (indentStyle === "tab" && !language.forbidsTabs) {
    // A level differs from a tab only where the project asks for tabs, and gives the width of both.
    const hasOwnSize = overrides.indentStyle === "tab" && overrides.tabWidth !== undefined;
    return { usesTabs: true, size: hasOwnSize ? (indentSize ?? tabWidth) : tabWidth, tabWidth };
  }
  const usualSize = language.forbidsTabs ? language.indent.length : USUAL_SIZE;
  return { usesTabs: false, size: indentSize ?? (unit === "\t" ? usualSize : unit.length), tabWidth };
}

export function widthOf(text: string, { tabWidth }: Indentation): number {
  return columnAfter(text, tabWidth);
}

export function blanks(width: number, { usesTabs, tabWidth }: Indentation): string {
  return usesTabs
    ? "\t".repeat(Math.floor(width / tabWidth)) + " ".repeat(width % tabWidth)
    : " ".repeat(width);
}
