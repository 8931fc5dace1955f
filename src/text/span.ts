import { Rope, type Span } from "./rope.ts";

const LONGEST_STRING = 32_768;
export const SHORTEST_SHARED = 2048;

export function cutSpan(span: Span, from: number, to: number): Span {
  return typeof span === "string" ? span.slice(from, to) : span.span(from, to);
}

/** A long string as a rope, which knows its lines and shares its bytes with the text that it goes into. */
export function cheapToKeep(span: Span): Span {
  return typeof span === "string" && span.length > LONGEST_STRING ? Rope.of(span) : span;
}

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
    if (typeof span === "string" || span.length < SHORTEST_SHARED) {
      this.#pending += span.toString();
      if (this.#pending.length > LONGEST_STRING) this.#flush();
    } else {
      this.#flush();
      this.#pieces.push(span);
    }
  }

  addRange(source: Span, from: number, to: number): void {
    if (from >= to) return;
    const share = typeof source !== "string" && to - from >= SHORTEST_SHARED;
    this.add(share ? source.sub(from, to) : source.slice(from, to));
  }

  finish(): Span {
    return this.#pieces.length === 0 ? this.#pending : Rope.of("").concat([...this.#pieces, this.#pending]);
  }

  #flush(): void {
    if (this.#pending !== "") this.#pieces.push(Rope.of(this.#pending));
    this.#pending = "";
  }
}
