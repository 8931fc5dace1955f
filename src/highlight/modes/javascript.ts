import * as legacy from "@codemirror/legacy-modes/mode/javascript";
import { type LineMode, startState } from "../line-mode.ts";

const STRAY = /[\\\0-\x08\x0e-\x1f\x7f-\x9f]|#(?![\w$!\xa1-\uffff])/y;

/**
 * CodeMirror's mode takes a character that JavaScript has no use for as a repeat of the last token
 * that it read in any text, which would make the colours depend on what was looked at before.
 */
function skippingStrays(mode: LineMode): LineMode {
  const readerOf = (state: unknown) => (state as { tokenize: unknown }).tokenize;
  const codeReader = readerOf(startState(mode));
  return {
    ...mode,
    token(line, state) {
      STRAY.lastIndex = line.pos;
      if (readerOf(state) !== codeReader || !STRAY.test(line.string)) return mode.token(line, state);
      line.pos++;
      return null;
    },
  };
}

export const javascript = skippingStrays(legacy.javascript);
export const typescript = skippingStrays(legacy.typescript);
