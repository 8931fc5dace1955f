import type { Rope } from "../text/rope.ts";
import { copyState, type LineMode } from "./line-mode.ts";
import { LineStream } from "./line-stream.ts";
import { kindOfToken } from "./line-styles.ts";
import type { TokenList } from "./token-list.ts";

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
  state: unknown;

  constructor(
    readonly mode: LineMode,
    readonly text: Rope,
    public offset: number,
    state: unknown,
    readonly output?: TokenList,
  ) {
    this.state = copyState(mode, state);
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
      if (line === "") this.mode.blankLine?.(this.state, 2);
      else this.#read(new LineStream(line), origin + at, line.length, this.output);
      at = Math.min(end + 1, source.length);
    }
    this.offset = origin + at;
    return at > 0;
  }

  #scanLongLine(goal: number): void {
    const { text, offset, mode } = this;
    const origin = Math.max(text.lineStartAt(offset), offset - LEFT_CONTEXT);
    const lineEnd = text.lineEndAt(offset);
    const stop = Math.min(goal, offset + WINDOW / 2, lineEnd) - origin;
    const before = this.state;
    const tokens = this.output?.tokens ?? [];
    const kept = tokens.slice(-1).map((token) => ({ ...token }));
    const keptFrom = tokens.length - kept.length;
    for (let width = WINDOW; ; width *= 4) {
      const end = Math.min(lineEnd, offset + width);
      const stream = new LineStream(text.slice(origin, end), offset - origin);
      this.state = copyState(mode, before);
      this.#read(stream, origin, stop, this.output);
      const reached = Math.min(origin + stream.pos, end);
      if (reached < end || end === lineEnd || width >= WIDEST_WINDOW) {
        this.offset = reached < lineEnd ? reached : (text.nextLineStart(lineEnd) ?? text.length);
        return;
      }
      tokens.splice(keptFrom, Infinity, ...kept.map((token) => ({ ...token })));
    }
  }

  #read(stream: LineStream, origin: number, stop: number, output: TokenList | undefined): void {
    const { mode, state } = this;
    stream.needsStyles = output !== undefined && origin + stream.string.length > output.from;
    for (let empty = 0; stream.pos < stop; ) {
      const start = stream.pos;
      stream.beginToken();
      const style = mode.token(stream, state);
      if (!(stream.pos > start)) {
        stream.pos = start;
        if (++empty > MAX_EMPTY_TOKENS) throw new Error("the tokenizer does not advance");
        continue;
      }
      empty = 0;
      if (!output || !style || origin + stream.pos <= output.from) continue;
      const kind = kindOfToken(style, stream, mode.name);
      if (kind) output.add(origin + stream.start, origin + Math.min(stream.pos, stream.string.length), kind);
    }
  }
}
