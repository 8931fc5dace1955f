import type { Token, TokenKind } from "./tokens.ts";

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Gathers tokens in order, clipping them to a range and joining neighbours of one kind. */
export class TokenList {
  readonly tokens: { from: number; to: number; kind: TokenKind }[] = [];

  constructor(
    readonly from: number,
    readonly to: number,
  ) {}

  add(start: number, end: number, kind: TokenKind): void {
    const last = this.tokens[this.tokens.length - 1];
    const from = Math.max(start, last ? last.to : this.from);
    const to = Math.min(end, this.to);
    if (from >= to) return;
    if (last && last.to === from && last.kind === kind) last.to = to;
    else this.tokens.push({ from, to, kind });
  }

  addAll(tokens: readonly Token[], shift = 0): void {
    for (const { from, to, kind } of tokens) this.add(from + shift, to + shift, kind);
  }
}
