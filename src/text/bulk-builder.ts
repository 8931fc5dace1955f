import { Rope, type Span } from "./rope.ts";
import type { Leaf } from "./rope-nodes.ts";
import { type Builder, isShort, partOf, SHORTEST_SHARED } from "./span.ts";
import { encodeInto } from "./utf8.ts";

const FIRST_BUFFER = 16 << 10;
const LARGEST_BUFFER = 1 << 20;
const MAX_BYTES_PER_UNIT = 3;

/**
 * Joins very many pieces straight into bytes. Where a leaf's bytes are its code units, they are copied
 * without being decoded, so a replace-all makes no string for the text between its matches.
 */
export class BulkBuilder implements Builder {
  readonly #pieces: Span[] = [];
  #buffer = new Uint8Array(FIRST_BUFFER);
  /** The bytes that are no piece yet. */
  #start = 0;
  #end = 0;
  #source: { readonly rope: Rope; readonly from: number; readonly leaf: Leaf } | undefined;

  add(span: Span): void {
    if (isShort(span)) {
      this.#reserve(span.length * MAX_BYTES_PER_UNIT);
      const written = encodeInto(partOf(span, 0, span.length).toString(), this.#buffer, this.#end);
      this.#end += written ?? 0;
      if (written !== undefined) return;
    }
    this.#flush();
    this.#pieces.push(span);
  }

  addRange(source: Span, from: number, to: number): void {
    const isCopied =
      typeof source !== "string" && to - from < SHORTEST_SHARED && this.#copy(source, from, to);
    if (!isCopied) this.add(partOf(source, from, to));
  }

  finish(): Span {
    this.#flush();
    return Rope.of("").concat(this.#pieces);
  }

  #copy(rope: Rope, from: number, to: number): boolean {
    let source = this.#source;
    if (source?.rope !== rope || from < source.from || from >= source.from + source.leaf.length) {
      source = { rope, ...rope.leafAt(from) };
      this.#source = source;
    }
    const { content, length, bytes, invalidBytes } = source.leaf;
    const stop = to - source.from;
    if (typeof content === "string" || length !== bytes || invalidBytes > 0 || stop > length) return false;
    this.#reserve(to - from);
    const buffer = this.#buffer;
    let end = this.#end;
    for (let at = from - source.from; at < stop; at++) buffer[end++] = content[at] as number;
    this.#end = end;
    return true;
  }

  #reserve(size: number): void {
    if (this.#end + size <= this.#buffer.length) return;
    this.#flush();
    this.#buffer = new Uint8Array(Math.min(this.#buffer.length * 2, LARGEST_BUFFER));
    this.#start = 0;
    this.#end = 0;
  }

  #flush(): void {
    if (this.#start < this.#end)
      this.#pieces.push(Rope.ofBytes(this.#buffer.subarray(this.#start, this.#end)));
    this.#start = this.#end;
  }
}
