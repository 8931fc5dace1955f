/** Line modes as tables of patterns, for the languages that CodeMirror lacks or gets wrong. */

import type { LineMode, LinePosition } from "../line-mode.ts";
import type { TokenKind } from "../tokens.ts";

/** A stack of contexts. It is immutable, so checkpoints share it. */
interface Frame {
  readonly context: string;
  /** Text that ends the context, where the opening decides it. */
  readonly closer?: string;
  readonly below?: Frame;
}

export type Style = TokenKind | null | ((text: string, line: LinePosition) => TokenKind | null);
type Move = (frame: Frame, text: string) => Frame;

/** The pattern must be sticky. The first rule that consumes something wins. */
export type Rule = readonly [pattern: RegExp, style: Style, move?: Move];

export interface Context {
  readonly rules: readonly Rule[];
  /** The style of the closer, and of a character that no rule takes. */
  readonly style?: TokenKind;
  /** The context ends with its line, unless that ends in a backslash. */
  readonly isOneLine?: boolean;
  /** The closer counts only as the last thing on a line. */
  readonly closerEndsLine?: boolean;
}

export const pop: Move = (frame) => frame.below ?? frame;

export function push(context: string, closerOf?: (opening: string) => string): Move {
  return (below, text) => ({ context, closer: closerOf?.(text), below });
}

/** Tokenizing starts in the context `main`. */
export function ruleMode(contexts: Record<string, Context> & { main: Context }): LineMode {
  const contextOf = (frame: Frame) => contexts[frame.context] as Context;

  function read(line: LinePosition, state: { frame: Frame }): TokenKind | null {
    const { string, pos: start } = line;
    const { frame } = state;
    const context = contextOf(frame);
    const { closer } = frame;
    if (
      closer &&
      string.startsWith(closer, start) &&
      (!context.closerEndsLine || start + closer.length === string.length)
    ) {
      line.pos += closer.length;
      state.frame = pop(frame, "");
      return context.style ?? null;
    }
    for (const rule of context.rules) {
      const pattern = rule[0];
      pattern.lastIndex = start;
      if (!pattern.test(string) || pattern.lastIndex === start) continue;
      line.pos = pattern.lastIndex;
      const style = rule[1];
      if (rule[2]) state.frame = rule[2](frame, string.slice(start, line.pos));
      if (typeof style !== "function") return style;
      return line.needsStyles ? style(string.slice(start, line.pos), line) : null;
    }
    line.pos++;
    return context.style ?? null;
  }

  return {
    startState: () => ({ frame: { context: "main" } }),
    token(line, state: { frame: Frame }) {
      const style = read(line, state);
      if (line.pos >= line.string.length && !line.string.endsWith("\\")) {
        while (contextOf(state.frame).isOneLine) state.frame = pop(state.frame, "");
      }
      return style;
    },
  };
}

const ESCAPE: Rule = [/\\(?:x[\da-fA-F]{1,2}|u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/y, "escape"];

/** Opens a context that lasts up to the same quote. */
export const quoted = (context: string): Move => push(context, (opening) => opening.slice(-1));

/** Pieces are short, so that a string may be longer than the window on a long line. */
export const STRING: Context = { style: "string", rules: [[/[^"'`\\]{1,256}/y, "string"], ESCAPE] };
export const RAW_STRING: Context = { style: "string", rules: [[/[^"'`)]{1,256}/y, "string"]] };
