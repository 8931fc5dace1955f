/**
 * Immutable text over a file's own bytes, addressed in UTF-16 offsets. Lines count from 0 and end
 * in LF; a CR before it stays in the text. Any rope is a free snapshot for work in the background.
 *
 * Rejected: an array of lines, which costs an object per line to load and cannot give back
 * mixed line ends or invalid bytes; and a mutable piece table, which has no cheap snapshot.
 */

import { cut, splice } from "./rope-edits.ts";
import {
  Branch,
  DEFAULT_LEAF_SIZES,
  join,
  joinAll,
  type Leaf,
  LeafReader,
  type LeafSizes,
  nodeOfBytes,
  nodeOfString,
  type RopeNode,
} from "./rope-nodes.ts";
import { firstIndexWhere } from "./sorted.ts";
import * as utf8 from "./utf8.ts";

/** A piece of text: a string, or a rope where a string would be too costly. */
export type Span = string | Rope;

export interface Chunk {
  readonly from: number;
  readonly text: string;
}

const CARRIAGE_RETURN = 0x0d;

export class Rope {
  readonly #root: RopeNode;
  readonly #reader: LeafReader;
  readonly length: number;

  private constructor(root: RopeNode, reader: LeafReader) {
    this.#root = root;
    this.#reader = reader;
    this.length = root.length;
  }

  /** @internal */
  static of(text: string, sizes: LeafSizes = DEFAULT_LEAF_SIZES): Rope {
    return new Rope(nodeOfString(text, sizes), new LeafReader(sizes));
  }

  /** @internal Takes views of `bytes`, which must never change afterwards. */
  static ofBytes(bytes: Uint8Array, sizes: LeafSizes = DEFAULT_LEAF_SIZES): Rope {
    return new Rope(nodeOfBytes(bytes, sizes), new LeafReader(sizes));
  }

  /** @internal */
  get byteLength(): number {
    return this.#root.bytes;
  }

  /** @internal How many stand-ins for invalid bytes the text holds. */
  get invalidBytes(): number {
    return this.#root.invalidBytes;
  }

  /** One more than the number of line feeds. */
  get lineCount(): number {
    return this.#root.breaks + 1;
  }

  /** @internal The decoded leaf that holds the code unit at `offset`; the last leaf for the end. */
  chunkAt(offset: number): Chunk {
    const { from, leaf } = this.leafAt(offset);
    return { from, text: this.#reader.text(leaf) };
  }

  /** @internal As `chunkAt`, without decoding. Ropes that come from one another share most of their leaves. */
  leafAt(offset: number): { readonly from: number; readonly leaf: Leaf } {
    let node = this.#root;
    let from = 0;
    while (node instanceof Branch) {
      if (offset - from < node.left.length) node = node.left;
      else {
        from += node.left.length;
        node = node.right;
      }
    }
    return { from, leaf: node };
  }

  /** NaN outside the text, as for a string. */
  charCodeAt(offset: number): number {
    const { from, text } = this.chunkAt(offset);
    return text.charCodeAt(offset - from);
  }

  /** Offsets outside the text are clamped. */
  slice(from = 0, to = this.length): string {
    const end = Math.min(to, this.length);
    let text = "";
    for (let at = Math.max(0, from); at < end; ) {
      const chunk = this.chunkAt(at);
      text += chunk.text.slice(at - chunk.from, end - chunk.from);
      at = chunk.from + chunk.text.length;
    }
    return text;
  }

  toString(): string {
    return this.slice();
  }

  /** @internal A part of the text that shares this rope's memory. */
  sub(from: number, to = this.length): Rope {
    return new Rope(cut(this.#root, from, to, this.#reader), this.#reader);
  }

  /** @internal A part of the text that is cheap to keep, however long it is. */
  span(from: number, to: number): Span {
    return to - from > this.#reader.sizes.view ? this.sub(from, to) : this.slice(from, to);
  }

  /** @internal */
  concat(spans: readonly Span[]): Rope {
    const { sizes } = this.#reader;
    const nodes = spans.map((span) => (typeof span === "string" ? nodeOfString(span, sizes) : span.#root));
    return new Rope(join(this.#root, joinAll(nodes)), this.#reader);
  }

  /** @internal Throws a RangeError for a range outside the text or inside a surrogate pair. */
  replace(from: number, to: number, insert: Span): Rope {
    if (!(from >= 0 && from <= to && to <= this.length)) {
      throw new RangeError(`The range ${from}..${to} is outside a text of length ${this.length}`);
    }
    if (typeof insert !== "string") return this.sub(0, from).concat([insert, this.sub(to)]);
    return new Rope(splice(this.#root, from, to, insert, this.#reader), this.#reader);
  }

  /** The number of the line that holds `offset`. */
  lineOf(offset: number): number {
    let node = this.#root;
    let line = 0;
    let within = offset;
    while (node instanceof Branch) {
      if (within < node.left.length) node = node.left;
      else {
        within -= node.left.length;
        line += node.left.breaks;
        node = node.right;
      }
    }
    if (node.breaks === 0) return line;
    return line + firstIndexWhere(this.#reader.breakOffsets(node), (at) => at >= within);
  }

  /** Where line number `line` starts; the end of the text if there is no such line. */
  lineStart(line: number): number {
    if (line <= 0) return 0;
    if (line >= this.lineCount) return this.length;
    let node = this.#root;
    let breaks = line;
    let from = 0;
    while (node instanceof Branch) {
      if (breaks <= node.left.breaks) node = node.left;
      else {
        breaks -= node.left.breaks;
        from += node.left.length;
        node = node.right;
      }
    }
    return from + (this.#reader.breakOffsets(node)[breaks - 1] as number) + 1;
  }

  /** The start of the line that holds `offset`. */
  lineStartAt(offset: number): number {
    return this.#lastBreak(this.#root, offset) + 1;
  }

  /** The end of the line that holds `offset`, before its LF or CRLF. */
  lineEndAt(offset: number): number {
    const at = this.#firstBreak(this.#root, offset);
    if (at < 0) return this.length;
    return this.charCodeAt(at - 1) === CARRIAGE_RETURN ? at - 1 : at;
  }

  /** The start of the line after the one that holds `offset`, if there is one. */
  nextLineStart(offset: number): number | undefined {
    const at = this.#firstBreak(this.#root, offset);
    return at < 0 ? undefined : at + 1;
  }

  /** The text of line number `line`, without its break. */
  line(line: number): string {
    const from = this.lineStart(line);
    return this.slice(from, this.lineEndAt(from));
  }

  /** The text in pieces, none of which divides a character. */
  *chunks(from = 0, to = this.length): Generator<string> {
    for (let at = from; at < Math.min(to, this.length); ) {
      const chunk = this.chunkAt(at);
      yield chunk.text.slice(at - chunk.from, to - chunk.from);
      at = chunk.from + chunk.text.length;
    }
  }

  /** @internal The bytes in pieces, none of which divides a character. They are views: do not change them. */
  *byteChunks(): Generator<Uint8Array> {
    const stack = [this.#root];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (node instanceof Branch) stack.push(node.right, node.left);
      else if (node.length > 0) yield bytesOf(node);
    }
  }

  #firstBreak(node: RopeNode, from: number): number {
    if (node.breaks === 0 || from >= node.length) return -1;
    if (!(node instanceof Branch)) return this.#reader.text(node).indexOf("\n", from);
    const inLeft = this.#firstBreak(node.left, from);
    if (inLeft >= 0) return inLeft;
    const inRight = this.#firstBreak(node.right, from - node.left.length);
    return inRight < 0 ? -1 : inRight + node.left.length;
  }

  #lastBreak(node: RopeNode, before: number): number {
    if (node.breaks === 0 || before <= 0) return -1;
    if (!(node instanceof Branch)) return this.#reader.text(node).lastIndexOf("\n", before - 1);
    const inRight = this.#lastBreak(node.right, before - node.left.length);
    return inRight >= 0 ? inRight + node.left.length : this.#lastBreak(node.left, before);
  }
}

function bytesOf({ content }: Leaf): Uint8Array {
  return typeof content === "string" ? utf8.encode(content) : content;
}
