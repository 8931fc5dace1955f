/** The nodes under `Rope`: an AVL tree whose every node sums bytes, UTF-16 length and line feeds. */

import { type DiskNode, type Excerpt, type Page, UNREAD } from "./pages.ts";
import * as utf8 from "./utf8.ts";

/** The most that one leaf holds: bytes of a view, and code units of a string. */
export interface LeafSizes {
  readonly view: number;
  readonly string: number;
}

export const DEFAULT_LEAF_SIZES: LeafSizes = { view: 32_768, string: 512 };

/**
 * Either a view into a file's bytes or, around recent edits, a short string, so that a key costs
 * no encoding. Each leaf decodes alone: an edit can never fuse invalid bytes into a character.
 */
export class Leaf {
  readonly height = 0;
  constructor(
    readonly content: Uint8Array | string,
    readonly length: number,
    readonly bytes: number,
    readonly breaks: number,
    readonly invalidBytes: number,
  ) {}

  get diskBytes(): number {
    return 0;
  }

  get gapBytes(): number {
    return 0;
  }
}

/**
 * This leaf takes the place of text that cannot be read. That text's bytes are spread evenly over its code units, so
 * each offset has a byte of its own, and each byte an offset within the leaf.
 */
export class UnreadLeaf extends Leaf {
  constructor(text: string, bytes = text.length) {
    super(text, text.length, bytes, utf8.countBreaks(text), 0);
  }

  /** It has the sums that the nodes above count on, with the line breaks spread evenly too. */
  static insteadOf({ length, bytes, breaks }: Page | Excerpt): UnreadLeaf {
    const line = breaks > 0 ? `${UNREAD.repeat(Math.floor(length / breaks) - 1)}\n` : "";
    return new UnreadLeaf(line.repeat(breaks).padStart(length, UNREAD), bytes);
  }

  override get gapBytes(): number {
    return this.bytes;
  }

  byteAt(offset: number): number {
    return Math.ceil((offset * this.bytes) / this.length);
  }

  offsetAtByte(position: number): number {
    return Math.floor((position * this.length) / this.bytes);
  }
}

export class Branch {
  readonly height: number;
  readonly length: number;
  readonly bytes: number;
  readonly breaks: number;
  readonly invalidBytes: number;
  readonly diskBytes: number;
  readonly gapBytes: number;
  constructor(
    readonly left: RopeNode,
    readonly right: RopeNode,
  ) {
    this.height = Math.max(left.height, right.height) + 1;
    this.length = left.length + right.length;
    this.bytes = left.bytes + right.bytes;
    this.breaks = left.breaks + right.breaks;
    this.invalidBytes = left.invalidBytes + right.invalidBytes;
    this.diskBytes = left.diskBytes + right.diskBytes;
    this.gapBytes = left.gapBytes + right.gapBytes;
  }
}

export type RopeNode = Leaf | Branch | DiskNode;

export const EMPTY = new Leaf("", 0, 0, 0, 0);

export function viewLeaf(bytes: Uint8Array, measure = utf8.measure): Leaf {
  const { length, breaks, invalidBytes } = measure(bytes);
  return new Leaf(bytes, length, bytes.length, breaks, invalidBytes);
}

function stringLeaf(text: string): Leaf {
  const bytes = utf8.byteLength(text);
  const invalidBytes = text.match(/[\udc80-\udcff]/gu)?.length ?? 0;
  return new Leaf(text, text.length, bytes, utf8.countBreaks(text), invalidBytes);
}

function balanced(left: RopeNode, right: RopeNode): Branch {
  if (left instanceof Branch && left.height > right.height + 1) {
    const inner = left.right;
    return inner instanceof Branch && inner.height > left.left.height
      ? new Branch(new Branch(left.left, inner.left), new Branch(inner.right, right))
      : new Branch(left.left, new Branch(inner, right));
  }
  if (right instanceof Branch && right.height > left.height + 1) {
    const inner = right.left;
    return inner instanceof Branch && inner.height > right.right.height
      ? new Branch(new Branch(left, inner.left), new Branch(inner.right, right.right))
      : new Branch(new Branch(left, inner), right.right);
  }
  return new Branch(left, right);
}

export function join(left: RopeNode, right: RopeNode): RopeNode {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if (left.height > right.height + 1 && left instanceof Branch) {
    return balanced(left.left, join(left.right, right));
  }
  if (right.height > left.height + 1 && right instanceof Branch) {
    return balanced(join(left, right.left), right.right);
  }
  return new Branch(left, right);
}

export function joinAll(nodes: readonly RopeNode[], from = 0, to = nodes.length): RopeNode {
  if (to - from <= 1) return nodes[from] ?? EMPTY;
  const middle = (from + to) >> 1;
  return join(joinAll(nodes, from, middle), joinAll(nodes, middle, to));
}

/** This much is measured sooner than the loops for a whole file are compiled. */
const MEASURED_BY_DECODING = 64 << 10;

export function nodeOfBytes(
  bytes: Uint8Array,
  sizes: LeafSizes,
  measure = bytes.length <= MEASURED_BY_DECODING ? utf8.measureByDecoding : utf8.measure,
): RopeNode {
  const leaves: Leaf[] = [];
  for (let from = 0; from < bytes.length; ) {
    const limit = from + sizes.view;
    const to = limit < bytes.length ? utf8.boundaryBefore(bytes, limit) : bytes.length;
    leaves.push(viewLeaf(bytes.subarray(from, to), measure));
    from = to;
  }
  return joinAll(leaves);
}

export function splitsPair(text: string, at: number): boolean {
  if (at <= 0 || at >= text.length) return false;
  return utf8.isLowSurrogate(text.charCodeAt(at)) && utf8.isHighSurrogate(text.charCodeAt(at - 1));
}

export function nodeOfString(text: string, sizes: LeafSizes): RopeNode {
  if (text.length <= sizes.string) return text === "" ? EMPTY : stringLeaf(text);
  if (text.length > sizes.string * 4) {
    const node = nodeOfBytes(utf8.encode(text), sizes);
    // A shorter result means that neighbouring stand-ins were read back as one character.
    if (node.length === text.length) return node;
  }
  let middle = text.length >> 1;
  if (splitsPair(text, middle)) middle--;
  return join(nodeOfString(text.slice(0, middle), sizes), nodeOfString(text.slice(middle), sizes));
}

const UNREAD_LEAF_LENGTH = 4096;

/** Makes the unread text of a gap, which may be of any length since its halves are shared. */
export function unreadNode(length: number): RopeNode {
  if (length <= UNREAD_LEAF_LENGTH) return new UnreadLeaf(UNREAD.repeat(length));
  const half = unreadNode(Math.floor(length / 2));
  return join(new Branch(half, half), unreadNode(length % 2));
}

interface Decoded {
  readonly leaf: Leaf;
  readonly text: string;
  breakOffsets: number[] | undefined;
}

/** This is the text of a leaf, with its offset under `root`. */
export interface ReadChunk {
  readonly root: RopeNode;
  readonly from: number;
  readonly breaks: number;
  readonly text: string;
}

const CACHED_LEAVES = 16;

/** Reads leaves for one family of ropes, remembering the few that were decoded last. */
export class LeafReader {
  lastChunk: ReadChunk | undefined;
  /** This is a ring. A Map that is filled and emptied keeps its old entries alive until a full collection. */
  readonly #recent: Decoded[] = [];
  #decodings = 0;
  #excerpt: { readonly node: Excerpt; readonly page: RopeNode; readonly content: RopeNode } | undefined;

  constructor(readonly sizes: LeafSizes) {}

  /** The excerpt that was read last is remembered, since cutting it from its page makes new leaves. */
  excerpt(node: Excerpt, cutFrom: (page: RopeNode) => RopeNode): RopeNode {
    const page = node.source.open(node.page);
    if (this.#excerpt?.node !== node || this.#excerpt.page !== page)
      this.#excerpt = { node, page, content: cutFrom(page) };
    return this.#excerpt.content;
  }

  text(leaf: Leaf): string {
    return typeof leaf.content === "string" ? leaf.content : this.#decoded(leaf).text;
  }

  /** The offset of each line feed in the leaf. */
  breakOffsets(leaf: Leaf): readonly number[] {
    const decoded = this.#decoded(leaf);
    if (!decoded.breakOffsets) {
      const { text } = decoded;
      decoded.breakOffsets = [];
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
        decoded.breakOffsets.push(at);
      }
    }
    return decoded.breakOffsets;
  }

  #decoded(leaf: Leaf): Decoded {
    for (const known of this.#recent) if (known.leaf === leaf) return known;
    const { content } = leaf;
    const decode = leaf.invalidBytes > 0 ? utf8.decode : utf8.decodeValid;
    const text = typeof content === "string" ? content : decode(content);
    const decoded = { leaf, text, breakOffsets: undefined };
    this.#recent[this.#decodings++ % CACHED_LEAVES] = decoded;
    return decoded;
  }
}
