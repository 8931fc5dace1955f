/**
 * The tokens that have been handed out, in blocks. An edit only moves them, which is what keeps a
 * key cheap and steady under any engine; comparing them with the engine's next answer tells exactly
 * what must be drawn again.
 */

import type { Change, EditDiff } from "../text/edit-diff.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import type { Damage } from "./damage.ts";
import { type Range, TokenList } from "./token-list.ts";
import type { Token } from "./tokens.ts";

const BLOCK_SIZE = 1024;
const LARGEST_BLOCK = 4 * BLOCK_SIZE;
/** A block with more changes than this in one edit is coloured anew. */
const MAX_CHANGES = 64;

export interface Block {
  from: number;
  to: number;
  /** In offsets from the block's start. */
  tokens: TokenList["tokens"];
  lastUse: number;
}

export interface NewBlocks {
  /** Calls `colour`, which runs an engine. */
  make<T>(colour: () => T): T;
  onMade(block: Block): void;
}

export class ShownTokens {
  /** The blocks whose tokens may be wrong. */
  readonly stale = new Set<Block>();
  readonly #colour: (from: number, to: number) => readonly Token[];
  readonly #onChange: (from: number, to: number) => void;
  #blocks: Block[] = [];
  #uses = 0;

  constructor(
    colour: (from: number, to: number) => readonly Token[],
    onChange: (from: number, to: number) => void,
  ) {
    this.#colour = colour;
    this.#onChange = onChange;
  }

  get size(): number {
    return this.#blocks.length;
  }

  /** Tells whether a block reaches into the range. */
  covers(from: number, to: number): boolean {
    return (this.#blocks[this.#indexAt(from)]?.from ?? Infinity) < to;
  }

  /** Colours what has no block yet. New blocks stay within `bounds`. */
  read(from: number, to: number, bounds: Range, newBlocks: NewBlocks): readonly Token[] {
    const blocks = this.#blocks;
    const list = new TokenList(from, to);
    for (let at = from, index = this.#indexAt(from); at < to; index++) {
      let block = blocks[index];
      if (!block || block.from > at) {
        const aligned = at - (at % BLOCK_SIZE);
        const start = Math.max(aligned, blocks[index - 1]?.to ?? 0, bounds.from);
        const stop = Math.min(aligned + BLOCK_SIZE, block?.from ?? Infinity, bounds.to);
        block = {
          from: start,
          to: stop,
          tokens: newBlocks.make(() => this.#tokensOf(start, stop)),
          lastUse: 0,
        };
        blocks.splice(index, 0, block);
        newBlocks.onMade(block);
      }
      block.lastUse = ++this.#uses;
      const { tokens, from: origin } = block;
      for (let next = firstIndexWhere(tokens, (token) => origin + token.to > at); ; next++) {
        const token = tokens[next];
        if (!token || origin + token.from >= to) break;
        list.add(origin + token.from, origin + token.to, token.kind);
      }
      at = block.to;
    }
    return list.tokens;
  }

  edit(diff: EditDiff, { from, oldTo, newTo }: Damage): void {
    const blocks = this.#blocks;
    const lost: Range[] = [];
    let kept = this.#indexAt(from - 1);
    for (let index = kept; index < blocks.length; index++) {
      const block = blocks[index] as Block;
      const { from: start, to: end } = block;
      if (start > oldTo) {
        block.from += newTo - oldTo;
        block.to += newTo - oldTo;
      } else if (!follow(block, diff)) {
        this.stale.delete(block);
        lost.push({ from: diff.mapPosition(start), to: diff.mapPosition(end) });
        continue;
      }
      blocks[kept++] = block;
    }
    blocks.length = kept;
    for (const range of lost) if (range.from < range.to) this.#onChange(range.from, range.to);
  }

  markStale(from: number, to: number): void {
    const blocks = this.#blocks;
    for (let index = this.#indexAt(from); (blocks[index]?.from ?? Infinity) < to; index++) {
      this.stale.add(blocks[index] as Block);
    }
  }

  /** Colours a block again and reports where it differs. */
  refresh(block: Block): void {
    const old = block.tokens;
    block.tokens = this.#tokensOf(block.from, block.to);
    this.stale.delete(block);
    const range = difference(old, block.tokens);
    if (range) this.#onChange(block.from + range.from, block.from + range.to);
  }

  /** Forgets all but the blocks last read. The rest are reported, so that any on screen come back. */
  trim(count: number): void {
    if (this.size <= count) return;
    const newestLost = this.#blocks.map((block) => block.lastUse).sort((a, b) => b - a)[count] as number;
    const lost = this.#blocks.filter((block) => block.lastUse <= newestLost);
    this.#blocks = this.#blocks.filter((block) => block.lastUse > newestLost);
    let from: number | undefined;
    for (const [index, block] of lost.entries()) {
      this.stale.delete(block);
      from ??= block.from;
      if (lost[index + 1]?.from === block.to) continue;
      this.#onChange(from, block.to);
      from = undefined;
    }
  }

  #indexAt(offset: number): number {
    return firstIndexWhere(this.#blocks, (block) => block.to > offset);
  }

  #tokensOf(from: number, to: number): Block["tokens"] {
    const list = new TokenList(0, to - from);
    list.addAll(this.#colour(from, to), -from);
    return list.tokens;
  }
}

/** Moves a block through typing and deleting. Any other change to it spoils it, and gives false. */
function follow(block: Block, diff: EditDiff): boolean {
  const { changes } = diff;
  // Text typed between two blocks joins the first.
  const first = firstIndexWhere(changes, (change) => change.from + change.removed.length > block.from);
  const end = firstIndexWhere(changes, (change) => change.from > block.to);
  if (end - first > MAX_CHANGES) return false;
  for (let index = end - 1; index >= first; index--) {
    const { from, removed, inserted } = changes[index] as Change;
    const length = block.to - block.from;
    const at = from - block.from;
    if (at === length && removed.length > 0) continue;
    if (at < 0 || at + removed.length > length || typeof inserted !== "string") return false;
    if (inserted.length > 2 && inserted.trim().length > 1) return false;
    splice(block, at, removed.length, inserted);
  }
  const shift = diff.shiftBefore(first);
  block.from += shift;
  block.to += shift;
  return block.to > block.from && block.to - block.from <= LARGEST_BLOCK;
}

function splice(block: Block, at: number, removed: number, inserted: string): void {
  const { tokens } = block;
  const growth = inserted.length - removed;
  const end = at + removed;
  let kept = firstIndexWhere(tokens, (token) => token.to >= at);
  for (let index = kept; index < tokens.length; index++) {
    const token = tokens[index] as Block["tokens"][number];
    if (token.to > end) token.to += growth;
    else if (token.from < at) token.to = continues(token, inserted) ? at + inserted.length : at;
    else continue;
    if (token.from >= at) token.from = Math.max(token.from, end) + growth;
    tokens[kept++] = token;
  }
  tokens.length = kept;
  block.to += growth;
}

/** Whether text typed at a token's end is likely to be part of it. */
function continues({ kind }: Token, typed: string): boolean {
  if (kind === "comment" || kind === "string" || kind === "heading") return !typed.includes("\n");
  return kind !== "operator" && /^\w/.test(typed);
}

function difference(old: readonly Token[], now: readonly Token[]): Range | undefined {
  const same = (a?: Token, b?: Token) => a && b && a.from === b.from && a.to === b.to && a.kind === b.kind;
  let head = 0;
  while (same(old[head], now[head])) head++;
  let tail = 0;
  while (head + tail < Math.min(old.length, now.length) && same(old.at(-1 - tail), now.at(-1 - tail))) tail++;
  const differing = [...old.slice(head, old.length - tail), ...now.slice(head, now.length - tail)];
  if (differing.length === 0) return undefined;
  return {
    from: Math.min(...differing.map((token) => token.from)),
    to: Math.max(...differing.map((token) => token.to)),
  };
}
