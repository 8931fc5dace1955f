import { Rope, type Span } from "./rope.ts";

export const LONGEST_STRING = 32_768;
export const SHORTEST_SHARED = 2048;

export function cutSpan(span: Span, from: number, to: number): Span {
  return typeof span === "string" ? span.slice(from, to) : span.span(from, to);
}

/** A long string as a rope, which knows its lines and shares its bytes with the text that it goes into. */
export function cheapToKeep(span: Span): Span {
  return typeof span === "string" && span.length > LONGEST_STRING ? Rope.of(span) : span;
}

/** Gives a range of `source` to build with. A long one is shared, and may hold gaps, which then stay as they are. */
export function partOf(source: Span, from: number, to: number): Span {
  if (typeof source === "string") return source.slice(from, to);
  const isShared = to - from >= SHORTEST_SHARED || (source.gapBytes > 0 && source.sub(from, to).gapBytes > 0);
  return isShared ? source.sub(from, to) : source.span(from, to, Infinity);
}

/** Tells whether a span is better copied than shared. */
export const isShort = (span: Span): boolean =>
  typeof span === "string"
    ? span.length < SHORTEST_SHARED
    : span.length < SHORTEST_SHARED && span.gapBytes === 0;

export interface Builder {
  add(span: Span): void;
  addRange(source: Span, from: number, to: number): void;
  finish(): Span;
}

/** Joins many pieces, gathering the short ones so that the result has no crowd of tiny leaves. */
export class SpanBuilder implements Builder {
  readonly #pieces: Span[] = [];
  #pending = "";

  add(span: Span): void {
    if (typeof span === "string" || isShort(span)) {
      this.#pending += partOf(span, 0, span.length);
      if (this.#pending.length > LONGEST_STRING) this.#flush();
    } else {
      this.#flush();
      this.#pieces.push(span);
    }
  }

  addRange(source: Span, from: number, to: number): void {
    if (from >= to) return;
    this.add(partOf(source, from, to));
  }

  finish(): Span {
    return this.#pieces.length === 0 ? this.#pending : Rope.of("").concat([...this.#pieces, this.#pending]);
  }

  #flush(): void {
    if (this.#pending !== "") this.#pieces.push(Rope.of(this.#pending));
    this.#pending = "";
  }
}
