import type { Rope } from "../text/rope.ts";
import type { Line, State } from "./line-mode.ts";
import type { TokenList } from "./token-list.ts";
import { endLine, readToken, startLine } from "./tokenizer.ts";

/** A line longer than this is shown to the tokenizer through a moving window of this size. */
export const WINDOW = 2048;
/** The window widens for a token that fills it, up to this size. */
const WIDEST_WINDOW = 131_072;
/** What a window shows of the text before it. */
const LEFT_CONTEXT = 80;
/** Modes may change state a few times without consuming anything. */
const MAX_EMPTY_TOKENS = 20;

/** Runs a line mode over the text from one place, which is a line's start or a token's in a long line. */
export class LineScanner {
  readonly #line: Line;

  constructor(
    readonly text: Rope,
    public offset: number,
    { frame, queued }: State,
    readonly output?: TokenList,
  ) {
    this.#line = { string: "", pos: 0, needsStyles: false, frame, queued };
  }

  get state(): State {
    return { frame: this.#line.frame, queued: this.#line.queued };
  }

  /** Stops at the first place at or after `goal` from which another scanner can go on. */
  scanTo(goal: number): void {
    const { text } = this;
    const end = Math.min(goal, text.length);
    while (this.offset < end) {
      const atLineStart = this.offset === 0 || text.charCodeAt(this.offset - 1) === 0x0a;
      if (!(atLineStart && this.#scanShortLines(end))) this.#scanLongLine(end);
    }
  }

  #scanShortLines(goal: number): boolean {
    const origin = this.offset;
    const source = this.text.slice(origin, Math.min(goal, origin + WINDOW) + WINDOW + 1);
    const isLast = origin + source.length === this.text.length;
    let at = 0;
    while (origin + at < goal) {
      const found = source.indexOf("\n", at);
      const end = found < 0 && isLast ? source.length : found;
      if (end < 0 || end - at > WINDOW) break;
      const line = source.slice(at, found > at && source.charCodeAt(end - 1) === 0x0d ? end - 1 : end);
      this.#read(line, origin + at, 0, line.length);
      endLine(this.#line);
      at = Math.min(end + 1, source.length);
    }
    this.offset = origin + at;
    return at > 0;
  }

  #scanLongLine(goal: number): void {
    const { text, offset } = this;
    const origin = Math.max(text.lineStartAt(offset), offset - LEFT_CONTEXT);
    const lineEnd = text.lineEndAt(offset);
    const stop = Math.min(goal, offset + WINDOW / 2, lineEnd) - origin;
    const before = this.state;
    const tokens = this.output?.tokens ?? [];
    const kept = tokens.slice(-1).map((token) => ({ ...token }));
    const keptFrom = tokens.length - kept.length;
    for (let width = WINDOW; ; width *= 4) {
      const end = Math.min(lineEnd, offset + width);
      Object.assign(this.#line, before);
      this.#read(text.slice(origin, end), origin, offset - origin, stop);
      const reached = origin + this.#line.pos;
      if (reached < end || end === lineEnd || width >= WIDEST_WINDOW) {
        if (reached >= lineEnd) endLine(this.#line);
        this.offset = reached < lineEnd ? reached : (text.nextLineStart(lineEnd) ?? text.length);
        return;
      }
      tokens.splice(keptFrom, Infinity, ...kept.map((token) => ({ ...token })));
    }
  }

  /** `string` is the text from `origin` on, and is read from `from` until a token reaches `stop`. */
  #read(string: string, origin: number, from: number, stop: number): void {
    const { output } = this;
    const line = this.#line;
    line.string = string;
    line.pos = from;
    line.needsStyles = output !== undefined && origin + string.length > output.from;
    if (from === 0) startLine(line);
    for (let empty = 0; line.pos < stop; ) {
      const start = line.pos;
      const kind = readToken(line);
      if (line.pos === start) {
        if (++empty > MAX_EMPTY_TOKENS) throw new Error("the tokenizer does not advance");
        continue;
      }
      empty = 0;
      if (kind) output?.add(origin + start, origin + line.pos, kind);
    }
  }
}
