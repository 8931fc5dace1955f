import type { Extent } from "./motions.ts";
import type { Rope } from "./rope.ts";

const BRACKETS = "()[]{}";

/**
 * The bracket at `offset`, or just before it, and its partner inside `within`. A bracket in a string
 * or comment pairs only with another such.
 */
export function matchBracket(
  text: Rope,
  offset: number,
  within: Extent,
  isQuoted: (offset: number) => boolean,
): [own: number, partner: number] | undefined {
  for (const own of [offset, offset - 1]) {
    const bracket = String.fromCharCode(text.charCodeAt(own));
    const index = BRACKETS.indexOf(bracket);
    if (index < 0 || own < within.from || own >= within.to) continue;
    const partner = BRACKETS[index ^ 1];
    const step = index % 2 === 0 ? 1 : -1;
    const origin = step > 0 ? own : within.from;
    const window = text.slice(origin, step > 0 ? within.to : own + 1);
    const quoted = isQuoted(own);
    let depth = 0;
    for (let at = own - origin; at >= 0 && at < window.length; at += step) {
      const character = window[at];
      if ((character !== bracket && character !== partner) || isQuoted(origin + at) !== quoted) continue;
      depth += character === bracket ? 1 : -1;
      if (depth === 0) return [own, origin + at];
    }
  }
  return undefined;
}
