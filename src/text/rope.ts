/**
 * Immutable text over a file's own bytes, addressed in UTF-16 offsets. Lines count from 0 and end
 * in LF; a CR before it stays in the text. Any rope is a free snapshot for work in the background.
 *
 * Rejected: an array of lines, which costs an object per line to load and cannot give back
 * mixed line ends or invalid bytes; and a mutable piece table, which has no cheap snapshot.
 */

import { type DiskNode, Gap, Page, type PageSource, type Piece, requireRead, UnreadText } from "./pages.ts";
import { cut, open, splice } from "./rope-edits.ts";
import {
  Branch,
  DEFAULT_LEAF_SIZES,
  EMPTY,
  join,
  joinAll,
  Leaf,
  LeafReader,
  type LeafSizes,
  nodeOfBytes,
  nodeOfString,
  type ReadChunk,
  type RopeNode,
  UnreadLeaf,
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
  static ofNodes(nodes: readonly RopeNode[], sizes: LeafSizes = DEFAULT_LEAF_SIZES): Rope {
    return new Rope(joinAll(nodes), new LeafReader(sizes));
  }

  /** @internal This many of the bytes are not held in memory. */
  get diskBytes(): number {
    return this.#root.diskBytes;
  }

  /** @internal This many of the bytes have not been measured, or cannot be read. */
  get gapBytes(): number {
    return this.#root.gapBytes;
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
    const known = this.#knownChunk(offset);
    if (known) return known;
    const { from, leaf } = this.leafAt(offset);
    const chunk = { root: this.#root, from, breaks: leaf.breaks, text: this.#reader.text(leaf) };
    // A page that cannot be read now may be readable later.
    this.#reader.lastChunk = leaf instanceof UnreadLeaf ? undefined : chunk;
    return chunk;
  }

  /** @internal As `chunkAt`, without decoding. Ropes that come from one another share most of their leaves. */
  leafAt(offset: number): { readonly from: number; readonly leaf: Leaf } {
    let node = this.#root;
    let from = 0;
    while (!(node instanceof Leaf)) {
      if (!(node instanceof Branch)) node = open(node, this.#reader);
      else if (offset - from < node.left.length) node = node.left;
      else {
        from += node.left.length;
        node = node.right;
      }
    }
    return { from, leaf: node };
  }

  /** @internal Gives the leaf, or the node on disk, that holds `position` in the unit named. It reads nothing. */
  nodeAt(
    position: number,
    unit: "length" | "bytes" = "length",
  ): { node: Leaf | DiskNode; from: number; byte: number } {
    return descend(this.#root, position, unit);
  }

  /** @internal Gives the offset in bytes of an offset in code units. Unlike that, measuring does not move it. */
  byteAt(offset: number): number {
    if (offset >= this.length) return this.byteLength;
    const { node, from, byte } = this.#leafOrGap(Math.max(0, offset), "length");
    const within = Math.max(0, offset) - from;
    if (node instanceof Gap || node.length === node.bytes) return byte + within;
    if (node instanceof UnreadLeaf) return byte + node.byteAt(within);
    return byte + utf8.byteLength(this.#reader.text(node).slice(0, within));
  }

  /** @internal This is the inverse of `byteAt`. A byte inside a character gives that character's start. */
  offsetAtByte(position: number): number {
    if (position >= this.byteLength) return this.length;
    const { node, from, byte } = this.#leafOrGap(Math.max(0, position), "bytes");
    const within = Math.max(0, position) - byte;
    if (node instanceof Gap || node.length === node.bytes) return from + within;
    if (node instanceof UnreadLeaf) return from + node.offsetAtByte(within);
    return from + utf8.unitsWithin(this.#reader.text(node), within);
  }

  /** @internal Gives the nodes on disk that end after the byte `position`, or backward those that start before it. */
  *pieces(
    position = 0,
    direction: 1 | -1 = 1,
    only: "diskBytes" | "gapBytes" = "diskBytes",
  ): Generator<Piece> {
    const stack = [{ node: this.#root, from: 0, byte: 0 }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node, from, byte } = next;
      if (node[only] === 0 || (direction === 1 ? byte + node.bytes <= position : byte >= position)) continue;
      if (node instanceof Branch) {
        const left = { node: node.left, from, byte };
        const right = { node: node.right, from: from + node.left.length, byte: byte + node.left.bytes };
        stack.push(direction === 1 ? right : left, direction === 1 ? left : right);
      } else if (!(node instanceof Leaf)) yield { node, from, byte };
    }
  }

  /** @internal Gives the gaps as `pieces` does. */
  gaps(position = 0, direction: 1 | -1 = 1): Generator<Piece<Gap>> {
    return this.pieces(position, direction, "gapBytes") as Generator<Piece<Gap>>;
  }

  /** @internal Offsets and line numbers are final up to here. */
  get countedLength(): number {
    return this.gapBytes === 0 ? this.length : (this.gaps().next().value?.from ?? this.length);
  }

  /** @internal Gives the files that parts of the text lie in. */
  sources(): Set<PageSource> {
    const sources = new Set<PageSource>();
    const visit = (node: RopeNode): void => {
      if (node.diskBytes === 0 || node instanceof Leaf) return;
      if (node instanceof Branch) {
        visit(node.left);
        visit(node.right);
      } else sources.add(node.source);
    };
    visit(this.#root);
    return sources;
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

  /** @internal Gives a part that is cheap to keep, however long it is. It throws if some of it is unread. */
  span(from: number, to: number, longestString = this.#reader.sizes.view): Span {
    if (to - from <= longestString) {
      const text = this.slice(from, to);
      return this.diskBytes > 0 ? requireRead(text) : text;
    }
    const part = this.sub(from, to);
    if (part.gapBytes > 0) throw new UnreadText();
    return part;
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
    while (!(node instanceof Leaf)) {
      if (node.breaks === 0 || within >= node.length) return line + node.breaks;
      if (!(node instanceof Branch)) node = open(node, this.#reader);
      else if (within < node.left.length) node = node.left;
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
    while (!(node instanceof Leaf)) {
      if (!(node instanceof Branch)) node = open(node, this.#reader);
      else if (breaks <= node.left.breaks) node = node.left;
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
    const known = this.#knownChunk(offset - 1);
    const within = known?.breaks ? known.text.lastIndexOf("\n", offset - 1 - known.from) : -1;
    return (known && within >= 0 ? known.from + within : this.#lastBreak(this.#root, offset)) + 1;
  }

  /** The end of the line that holds `offset`, before its LF or CRLF. */
  lineEndAt(offset: number): number {
    const known = this.#knownChunk(offset);
    const within = known?.breaks ? known.text.indexOf("\n", offset - known.from) : -1;
    const at = known && within >= 0 ? known.from + within : this.#firstBreak(this.#root, offset);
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
  *byteChunks(arePagesLent = false): Generator<Uint8Array> {
    for (const part of this.chunksAndPages())
      yield part instanceof Page ? part.source.bytesOf(part, arePagesLent) : part;
  }

  /** @internal This is `byteChunks`, except that whole pages are left unread. */
  *chunksAndPages(): Generator<Uint8Array | Page> {
    const stack = [this.#root];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (node instanceof Branch) stack.push(node.right, node.left);
      else if (node.gapBytes > 0) throw new UnreadText();
      else if (node instanceof Page) yield node;
      else if (!(node instanceof Leaf)) stack.push(open(node, this.#reader));
      else if (node.length > 0) yield bytesOf(node);
    }
  }

  /** Most reads are close to the last one, and need no way down the tree. */
  #knownChunk(offset: number): ReadChunk | undefined {
    const last = this.#reader.lastChunk;
    return last?.root === this.#root && offset >= last.from && offset - last.from < last.text.length
      ? last
      : undefined;
  }

  #leafOrGap(position: number, unit: "length" | "bytes"): { node: Leaf | Gap; from: number; byte: number } {
    const { node, from, byte } = descend(this.#root, position, unit);
    if (node instanceof Leaf || node instanceof Gap) return { node, from, byte };
    const within = position - (unit === "length" ? from : byte);
    if (within === 0) return { node: EMPTY, from, byte };
    const inner = descend(open(node, this.#reader), within, unit);
    return { node: inner.node as Leaf, from: from + inner.from, byte: byte + inner.byte };
  }

  #firstBreak(node: RopeNode, from: number): number {
    if (node.breaks === 0 || from >= node.length) return -1;
    if (node instanceof Leaf) return this.#reader.text(node).indexOf("\n", from);
    if (!(node instanceof Branch)) return this.#firstBreak(open(node, this.#reader), from);
    const inLeft = this.#firstBreak(node.left, from);
    if (inLeft >= 0) return inLeft;
    const inRight = this.#firstBreak(node.right, from - node.left.length);
    return inRight < 0 ? -1 : inRight + node.left.length;
  }

  #lastBreak(node: RopeNode, before: number): number {
    if (node.breaks === 0 || before <= 0) return -1;
    if (node instanceof Leaf) return this.#reader.text(node).lastIndexOf("\n", before - 1);
    if (!(node instanceof Branch)) return this.#lastBreak(open(node, this.#reader), before);
    const inRight = this.#lastBreak(node.right, before - node.left.length);
    return inRight >= 0 ? inRight + node.left.length : this.#lastBreak(node.left, before);
  }
}

function descend(root: RopeNode, position: number, unit: "length" | "bytes") {
  let node = root;
  let [from, byte] = [0, 0];
  while (node instanceof Branch) {
    if (position - (unit === "length" ? from : byte) < node.left[unit]) node = node.left;
    else {
      from += node.left.length;
      byte += node.left.bytes;
      node = node.right;
    }
  }
  return { node, from, byte };
}

function bytesOf({ content }: Leaf): Uint8Array {
  return typeof content === "string" ? utf8.encode(content) : content;
}
