import { type Input, NodeSet, NodeType, Parser, type PartialParse, Tree } from "@lezer/common";
import { styleTags } from "@lezer/highlight";
import { Rope } from "../../text/rope.ts";
import type { LineMode } from "../line-mode.ts";
import { LineScanner } from "../line-scanner.ts";
import { type Range, TokenList } from "../token-list.ts";
import { startState } from "../tokenizer.ts";
import { TOKEN_KINDS } from "../tokens.ts";
import { tagsByKind } from "../tree-styles.ts";

const STEP = 128;
const TOP = TOKEN_KINDS.length;

/** A line mode as a parser, so that Markdown can nest the languages that have no grammar. */
export class ModeParser extends Parser {
  readonly #nodeSet = new NodeSet(
    [...TOKEN_KINDS, "code"].map((name, id) => NodeType.define({ id, name, top: id === TOP })),
  ).extend(styleTags(Object.fromEntries(Object.entries(tagsByKind()).map(([kind, [tag]]) => [kind, tag]))));

  constructor(readonly mode: LineMode) {
    super();
  }

  createParse(input: Input, _fragments: unknown, ranges: readonly Range[]): PartialParse {
    const origin = ranges[0]?.from ?? 0;
    // The gaps between the ranges hold list indentation and quote marks: as blanks, they keep the offsets.
    const source = ranges.reduce(
      (text, { from, to }) => text.padEnd(from - origin) + input.read(from, to),
      "",
    );
    const list = new TokenList(0, source.length);
    const scanner = new LineScanner(Rope.of(source), 0, startState(this.mode), list);
    return {
      stoppedAt: null,
      stopAt() {},
      get parsedPos() {
        return origin + scanner.offset;
      },
      advance: () => {
        scanner.scanTo(scanner.offset + STEP);
        if (scanner.offset < source.length) return null;
        const buffer = list.tokens.flatMap(({ from, to, kind }) => [TOKEN_KINDS.indexOf(kind), from, to, 4]);
        return Tree.build({ buffer, nodeSet: this.#nodeSet, topID: TOP, length: source.length });
      },
    };
  }
}
