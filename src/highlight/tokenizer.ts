/** Runs the tables of a line mode. */

import { enter, Frame, type Line, type LineMode, pop, type State } from "./line-mode.ts";
import type { TokenKind } from "./tokens.ts";

/** No closer and no rule of a string starts with one of these. Pieces are short, to fit a window on a long line. */
const PLAIN_RUN = /.[\w\s\u0080-\uffff]{0,255}/sy;

export function startState(mode: LineMode): State {
  return { frame: new Frame(mode), queued: undefined };
}

export function sameState(first: State, second: State): boolean {
  return sameStack(first.frame, second.frame) && sameStack(first.queued, second.queued);
}

function sameStack(first: Frame | undefined, second: Frame | undefined): boolean {
  for (let one = first, other = second; one !== other; one = one.below, other = other.below) {
    if (!one || !other || one.context !== other.context) return false;
    if (one.bounds !== other.bounds && JSON.stringify(one.bounds) !== JSON.stringify(other.bounds))
      return false;
  }
  return true;
}

export function startLine(line: Line): void {
  for (let depth = Infinity; line.frame.depth < depth; ) {
    depth = line.frame.depth;
    line.frame.context.startLine?.(line);
  }
}

export function endLine(line: Line): void {
  if (line.string.endsWith("\\")) return;
  while (line.frame.context.isOneLine && line.frame.below) pop(line);
  for (; line.queued; line.queued = line.queued.below) enter(line, line.queued.context, line.queued.bounds);
}

function close(line: Line, frame: Frame, closer: string): TokenKind | null {
  line.pos += closer.length;
  line.frame = frame.below ?? frame;
  return frame.bounds.closerStyle ?? frame.style;
}

/** Reads one token, which is empty if it only changes the state. */
export function readToken(line: Line): TokenKind | null {
  const { frame, pos: start } = line;
  const { closer, opener, fence } = frame;
  let { string } = line;
  if (fence?.closer) {
    const end = string.indexOf(fence.closer, start);
    if (end === start) return close(line, fence, fence.closer);
    if (end > 0) string = string.slice(0, end);
  }
  if (closer && string.startsWith(closer, start)) return close(line, frame, closer);
  if (opener && string.startsWith(opener, start)) {
    line.pos += opener.length;
    enter(line, frame.context, { closer, opener });
    return frame.style;
  }
  for (const rule of frame.rules.at(string.charCodeAt(start))) {
    const pattern = rule[0];
    pattern.lastIndex = start;
    if (!pattern.test(string)) continue;
    const end = pattern.lastIndex;
    const style = rule[1];
    const move = rule[2];
    if (end === start && !move) continue;
    line.pos = end;
    move?.(line, string.slice(start, end));
    if (typeof style !== "function") return style;
    return line.needsStyles ? style(string.slice(start, end), line) : null;
  }
  PLAIN_RUN.lastIndex = start;
  line.pos = frame.style && PLAIN_RUN.test(string) ? PLAIN_RUN.lastIndex : start + 1;
  return frame.style;
}
