/** Colours from a Lezer syntax tree. Until a reparse ends, the old tree answers for the text around the edits. */

import { type Input, type Parser, Tree, TreeFragment } from "@lezer/common";
import { highlightTree } from "@lezer/highlight";
import type { Rope } from "../text/rope.ts";
import type { Steps } from "./background-job.ts";
import { addDamage, type Damage } from "./damage.ts";
import { TokenList } from "./token-list.ts";
import type { Token, TokenKind } from "./tokens.ts";
import { createHighlighter, innermostKind } from "./tree-styles.ts";

export interface Grammar {
  readonly parser: Parser;
  /** The tree colours only names; the line tokenizer does the rest. */
  readonly namesOnly?: boolean;
  /** Loads one of the nested languages that a parse has met and lacked, if there is one. */
  loadMissing?(): Promise<unknown> | undefined;
}

/** A parser's single advance is too short to be worth reading the clock. */
const ADVANCES_PER_STEP = 8;

const NAME_KINDS: readonly TokenKind[] = ["type", "definition", "function", "property"];

export class TreeEngine {
  readonly #grammar: Grammar;
  readonly #highlighter = createHighlighter();
  #text: Rope;
  #tree = Tree.empty;
  #damage: Damage | undefined;
  #isFresh = false;

  constructor(grammar: Grammar, text: Rope) {
    this.#grammar = grammar;
    this.#text = text;
  }

  /** Whether exact colours need an exact line tokenizer too. */
  get needsLines(): boolean {
    return this.#grammar.namesOnly === true;
  }

  /** Whether the tree is of the current text and owes nothing to an earlier one. */
  get isFresh(): boolean {
    return this.#isFresh;
  }

  edit(damage: Damage, text: Rope): void {
    this.#damage = addDamage(this.#damage, damage);
    this.#text = text;
    this.#isFresh = false;
  }

  /** Reuses the tree if there have been edits since it was made, and otherwise starts from nothing. */
  *parse(): Steps {
    if (this.#isFresh) return;
    const damage = this.#damage;
    const fragments = damage
      ? TreeFragment.applyChanges(TreeFragment.addTree(this.#tree), [
          { fromA: damage.from, toA: damage.oldTo, fromB: damage.from, toB: damage.newTo },
        ])
      : [];
    let tree = yield* this.#run(fragments);
    for (let loading = this.#grammar.loadMissing?.(); loading; ) {
      yield loading;
      loading = this.#grammar.loadMissing?.();
      if (!loading) tree = yield* this.#run([]);
    }
    this.#tree = tree;
    this.#damage = undefined;
    this.#isFresh = !damage;
  }

  /** `scan` is the line tokenizer, which colours what has been edited since the last parse. */
  tokens(from: number, to: number, scan: (from: number, to: number) => readonly Token[]): readonly Token[] {
    const list = new TokenList(from, to);
    const damage = this.#damage ?? { from: to, oldTo: to, newTo: to };
    const start = Math.max(from, damage.from);
    const end = Math.min(to, damage.newTo);
    this.#read(list, from, Math.min(to, damage.from), 0);
    if (start < end && !this.needsLines) list.addAll(scan(start, end));
    this.#read(list, Math.max(from, damage.newTo), to, damage.newTo - damage.oldTo);
    return this.needsLines ? withNames(scan(from, to), list) : list.tokens;
  }

  *#run(fragments: readonly TreeFragment[]): Steps<Tree> {
    const parse = this.#grammar.parser.startParse(inputOf(this.#text), fragments);
    for (let count = 1; ; count++) {
      const tree = parse.advance();
      if (tree) return tree;
      if (count % ADVANCES_PER_STEP === 0) yield;
    }
  }

  #read(list: TokenList, from: number, to: number, shift: number): void {
    if (from >= to) return;
    const add = (start: number, end: number, classes: string) => {
      const kind = innermostKind(classes);
      if (kind) list.add(Math.max(from, start + shift), Math.min(to, end + shift), kind);
    };
    highlightTree(this.#tree, this.#highlighter, add, from - shift, to - shift);
  }
}

/** The tokenizer's colours, with the tree's for the names that it knows. */
function withNames(scanned: readonly Token[], { from, to, tokens: parsed }: TokenList): readonly Token[] {
  const isName = ({ kind }: Token) => NAME_KINDS.includes(kind);
  const kinds = new Array<TokenKind | undefined>(to - from);
  const layers = [scanned, parsed.filter(isName), scanned.filter((token) => !isName(token))];
  for (const token of layers.flat()) kinds.fill(token.kind, token.from - from, token.to - from);
  const list = new TokenList(from, to);
  for (let at = from; at < to; at++) {
    const kind = kinds[at - from];
    if (kind) list.add(at, at + 1, kind);
  }
  return list.tokens;
}

function inputOf(text: Rope): Input {
  return {
    length: text.length,
    lineChunks: false,
    chunk(from) {
      const chunk = text.chunkAt(from);
      return chunk.text.slice(from - chunk.from);
    },
    read: (from, to) => text.slice(from, to),
  };
}
