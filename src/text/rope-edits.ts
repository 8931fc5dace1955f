/** Cutting and splicing rope nodes. Untouched nodes, and untouched bytes, are shared. */

import { type DiskNode, Excerpt, Gap, Page, UnreadText } from "./pages.ts";
import {
  Branch,
  EMPTY,
  join,
  joinAll,
  Leaf,
  type LeafReader,
  nodeOfString,
  type RopeNode,
  splitsPair,
  UnreadLeaf,
  unreadNode,
  viewLeaf,
} from "./rope-nodes.ts";
import * as utf8 from "./utf8.ts";

function refuseSplitPair(text: string, from: number, to: number): void {
  if (splitsPair(text, from) || splitsPair(text, to)) {
    throw new RangeError("An edit cannot divide a surrogate pair");
  }
}

function cutLeaf(leaf: Leaf, from: number, to: number, reader: LeafReader, measure = utf8.measure): RopeNode {
  const { content } = leaf;
  if (leaf instanceof UnreadLeaf)
    return new UnreadLeaf(reader.text(leaf).slice(from, to), leaf.byteAt(to) - leaf.byteAt(from));
  if (typeof content !== "string" && leaf.length === leaf.bytes)
    return viewLeaf(content.subarray(from, to), measure);
  const text = reader.text(leaf);
  refuseSplitPair(text, from, to);
  if (typeof content === "string") return nodeOfString(text.slice(from, to), reader.sizes);
  const start = utf8.byteLength(text.slice(0, from));
  return viewLeaf(content.subarray(start, leaf.bytes - utf8.byteLength(text.slice(to))), measure);
}

/** Gives the text of a node on disk as nodes in memory. */
export function open(node: DiskNode, reader: LeafReader): RopeNode {
  if (node instanceof Gap) return unreadNode(node.length);
  if (node instanceof Page) return node.source.open(node);
  return reader.excerpt(node, (page) =>
    page.gapBytes > 0 ? UnreadLeaf.insteadOf(node) : cut(page, node.from, node.from + node.length, reader),
  );
}

function cutOnDisk(node: DiskNode, from: number, to: number, reader: LeafReader): RopeNode {
  if (node instanceof Gap) return new Gap(node.source, node.start + from, node.start + to);
  const content = cut(open(node, reader), from, to, reader);
  if (content.gapBytes > 0) return content;
  return node instanceof Page
    ? new Excerpt(node, from, content)
    : new Excerpt(node.page, node.from + from, content);
}

export function cut(node: RopeNode, from: number, to: number, reader: LeafReader): RopeNode {
  if (from >= to || to <= 0 || from >= node.length) return EMPTY;
  if (from <= 0 && to >= node.length) return node;
  if (!(node instanceof Branch)) {
    const [start, end] = [Math.max(0, from), Math.min(to, node.length)];
    return node instanceof Leaf ? cutLeaf(node, start, end, reader) : cutOnDisk(node, start, end, reader);
  }
  const middle = node.left.length;
  return join(cut(node.left, from, to, reader), cut(node.right, from - middle, to - middle, reader));
}

const NOT_ASCII = /[^\0-\x7f]/;

function spliceString(leaf: Leaf, from: number, to: number, insert: string, reader: LeafReader): RopeNode {
  const old = reader.text(leaf);
  const text = old.slice(0, from) + insert + old.slice(to);
  const ascii = leaf.bytes === leaf.length && leaf.invalidBytes === 0 && !NOT_ASCII.test(insert);
  if (ascii && text.length <= reader.sizes.string) {
    const breaks =
      leaf.breaks + utf8.countBreaks(insert) - (to > from ? utf8.countBreaks(old.slice(from, to)) : 0);
    return new Leaf(text, text.length, text.length, breaks, 0);
  }
  refuseSplitPair(old, from, to);
  return nodeOfString(text, reader.sizes);
}

/** Keeps both ends of the view, and makes a string of the edit and its surroundings. */
function spliceView(leaf: Leaf, from: number, to: number, insert: string, reader: LeafReader): RopeNode {
  const old = reader.text(leaf);
  refuseSplitPair(old, from, to);
  const margin = reader.sizes.string >> 2;
  let start = Math.max(0, from - margin);
  let end = Math.min(old.length, to + margin);
  if (splitsPair(old, start)) start--;
  if (splitsPair(old, end)) end++;
  const middle = nodeOfString(old.slice(start, from) + insert + old.slice(to, end), reader.sizes);
  // The first key in a file comes here, before the loops for a whole file are compiled.
  const keep = (from: number, to: number) =>
    from < to ? cutLeaf(leaf, from, to, reader, utf8.measureByDecoding) : EMPTY;
  return joinAll([keep(0, start), middle, keep(end, leaf.length)]);
}

export function splice(
  node: RopeNode,
  from: number,
  to: number,
  insert: string,
  reader: LeafReader,
): RopeNode {
  if (from === 0 && to === node.length) return nodeOfString(insert, reader.sizes);
  if (node instanceof Leaf) {
    return (typeof node.content === "string" ? spliceString : spliceView)(node, from, to, insert, reader);
  }
  if (!(node instanceof Branch)) {
    // A page that is edited stays in memory.
    const content = open(node, reader);
    if (content.gapBytes > 0) throw new UnreadText();
    return splice(content, from, to, insert, reader);
  }
  const { left, right } = node;
  const middle = left.length;
  if (to <= middle) return join(splice(left, from, to, insert, reader), right);
  if (from >= middle) return join(left, splice(right, from - middle, to - middle, insert, reader));
  return join(splice(left, from, middle, insert, reader), splice(right, 0, to - middle, "", reader));
}
