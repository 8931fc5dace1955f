import type { Language } from "../../highlight/languages.ts";
import type { Rope } from "../../text/rope.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { CLOSERS, closerOf, OPENERS, type Syntax, syntaxOf } from "./syntax.ts";

/** Up to this offset a text is read from its start. */
const EXACT_LENGTH = 256 * 1024;
/** Further on, a line this far back is taken to start in code. */
const GUESS_LENGTH = 16_384;
const CHECKPOINT_DISTANCE = 256;
/** A closer looks past this many brackets of other kinds for its opener. */
const MAX_SKIPPED = 8;

export interface Bracket {
  readonly at: number;
  readonly closer: string;
  /** The statement that holds the bracket began on the line that starts here. */
  readonly home: number;
  readonly outer: Bracket | undefined;
}

export interface Place {
  /** The place is in neither a comment nor a string. */
  readonly isCode: boolean;
  readonly isComment: boolean;
  /** This is the innermost bracket that is open. */
  readonly bracket: Bracket | undefined;
  /** The statement began on the line that starts here. */
  readonly home: number;
  /** The code before the place ends here, without blanks and comments. */
  readonly codeEnd: number;
}

/** A checkpoint is the start of a line in code. */
interface Checkpoint {
  readonly at: number;
  readonly bracket: Bracket | undefined;
}

export function openerFor(closer: string, innermost: Bracket | undefined): Bracket | undefined {
  let bracket = innermost;
  for (let skipped = 0; bracket && skipped <= MAX_SKIPPED; skipped++, bracket = bracket.outer)
    if (bracket.closer === closer) return bracket;
  return undefined;
}

/** Tells what surrounds an offset. It keeps checkpoints, so that a key reads only the last few lines. */
export class Scanner {
  readonly syntax: Syntax;
  readonly #checkpoints: Checkpoint[] = [];

  constructor(readonly language: Language) {
    this.syntax = syntaxOf(language);
  }

  /** Whether a line starts in code can depend on its own indentation, so a checkpoint just before a change goes too. */
  forgetFrom(offset: number): void {
    this.#checkpoints.length = firstIndexWhere(
      this.#checkpoints,
      ({ at }) => at > offset - CHECKPOINT_DISTANCE,
    );
  }

  /** `isCode` is about the place after `typed`, if that were put in at the offset. */
  placeAt(text: Rope, offset: number, typed = ""): Place {
    const start = this.#startFor(text, offset);
    const before = text.slice(start.at, offset);
    // A comment or a string that is still open takes the last letter in.
    const source = `${before}${typed}x`;
    let { bracket, at: home } = start;
    let [isCode, commentFrom, commentTo] = [true, 0, 0];
    const { token } = this.syntax;
    token.lastIndex = 0;
    for (let match = token.exec(source); match && match.index < before.length; match = token.exec(source)) {
      const { 0: found, index } = match;
      const at = start.at + index;
      isCode = token.lastIndex < source.length;
      if (match.groups?.comment) [commentFrom, commentTo] = [index, token.lastIndex];
      else if (found.length > 1) continue;
      else if (found === "\n") {
        home = at + 1;
        if (home > (this.#checkpoints.at(-1)?.at ?? 0) + CHECKPOINT_DISTANCE)
          this.#checkpoints.push({ at: home, bracket });
      } else if (OPENERS.includes(found)) bracket = { at, closer: closerOf(found), home, outer: bracket };
      else if (CLOSERS.includes(found)) {
        const opener = openerFor(found, bracket);
        if (opener) [bracket, home] = [opener.outer, Math.min(home, opener.home)];
      }
    }
    const end = before.trimEnd().length;
    const codeEnd = commentTo >= end ? before.slice(0, commentFrom).trimEnd().length : end;
    return { isCode, isComment: commentTo === source.length, bracket, home, codeEnd: start.at + codeEnd };
  }

  #startFor(text: Rope, offset: number): Checkpoint {
    const checkpoints = this.#checkpoints;
    const index = firstIndexWhere(checkpoints, ({ at }) => at > offset);
    const known = checkpoints[index - 1] ?? { at: 0, bracket: undefined };
    if (offset <= EXACT_LENGTH || offset - known.at <= GUESS_LENGTH) return known;
    // Checkpoints are only added at the end, so the later ones make way.
    checkpoints.length = index;
    const at = Math.max(EXACT_LENGTH, offset - GUESS_LENGTH);
    return { at: Math.min(text.nextLineStart(at) ?? offset, text.lineStartAt(offset)), bracket: undefined };
  }
}
