import type { SyntaxNode } from "@lezer/common";
import type { Token } from "../../highlight/tokens.ts";
import { childrenOf, inlineRuns } from "./inline.ts";
import { type Run, widthOf, wrapRuns } from "./runs.ts";
import { tableRows } from "./table.ts";

/** A row of the preview comes with its place in the source. */
export type PreviewRow = readonly [from: number, runs: readonly Run[]];

type Rows = AsyncGenerator<PreviewRow>;

export type Colorize = (language: string, code: string) => Promise<readonly Token[]>;

const HIDDEN_NODES = /Mark$|^(?:LinkReference|CommentBlock)$/;
/** Quotes and lists that would leave fewer columns than this are shown as their source. */
const MIN_COLUMNS = 4;

/** Puts `first` before the first row and `rest` before the others: a hanging indent. */
async function* prefixed(rows: Rows, from: number, first: Run, rest: Run): Rows {
  let prefix = first;
  for await (const [place, runs] of rows) {
    yield [place, [prefix, ...runs]];
    prefix = rest;
  }
  if (prefix === first) yield [from, [first]];
}

/** Turns a Markdown syntax tree into rows. */
export class BlockRenderer {
  constructor(
    readonly source: string,
    readonly colorize: Colorize,
  ) {}

  /** Blocks are set apart where the source sets them apart. */
  async *children(parent: SyntaxNode, width: number): Rows {
    let previous: SyntaxNode | undefined;
    let number = Number.parseInt(this.source.slice(parent.from, parent.from + 10), 10);
    for (const node of childrenOf(parent)) {
      if (HIDDEN_NODES.test(node.name)) continue;
      const gap = previous && this.source.slice(previous.to, node.from);
      if (previous && (parent.name === "Document" || gap?.indexOf("\n") !== gap?.lastIndexOf("\n")))
        yield [previous.to + 1, []];
      previous = node;
      if (node.name === "ListItem")
        yield* this.#item(node, parent.name === "OrderedList" ? `${number++}. ` : "• ", width);
      else yield* this.#block(node, width);
    }
  }

  async *#block(node: SyntaxNode, width: number): Rows {
    const { source } = this;
    const { name, from } = node;
    const level = /Heading(\d)$/.exec(name)?.[1];
    const flowed = (runs: readonly Run[]) =>
      wrapRuns(runs, width).map(
        (row, index, rows): PreviewRow => [from + Math.floor(((node.to - from) * index) / rows.length), row],
      );
    if (level) {
      const runs = inlineRuns(node, source, "heading");
      yield* flowed(runs);
      if (level <= "2")
        yield [node.to, [[(level === "1" ? "═" : "─").repeat(Math.min(width, widthOf(runs))), "faint"]]];
    } else if (name === "Paragraph" || name === "Task") yield* flowed(inlineRuns(node, source));
    else if (name === "HorizontalRule") yield [from, [["─".repeat(width), "faint"]]];
    else if (name === "Table") yield* tableRows(node, source, width);
    else if (name === "FencedCode" || name === "CodeBlock")
      yield* prefixed(this.#code(node, width - 2), from, ["  "], ["  "]);
    else if (name === "Blockquote" && width > MIN_COLUMNS)
      yield* prefixed(this.children(node, width - 2), from, ["│ ", "faint"], ["│ ", "faint"]);
    else if (name.endsWith("List") && width > MIN_COLUMNS) yield* this.children(node, width);
    else yield* flowed([[source.slice(from, node.to).replace(/\r/g, ""), "faint"]]);
  }

  #item(item: SyntaxNode, bullet: string, width: number): Rows {
    const box = item.getChild("Task")?.getChild("TaskMarker");
    const marker = box
      ? `${bullet === "• " ? "" : bullet}${this.source[box.from + 1] === " " ? "[ ]" : "[x]"} `
      : bullet;
    return prefixed(
      this.children(item, Math.max(1, width - marker.length)),
      item.from,
      [marker, "meta"],
      [" ".repeat(marker.length)],
    );
  }

  async *#code(block: SyntaxNode, width: number): Rows {
    const { source } = this;
    const info = block.getChild("CodeInfo");
    const pieces = block.getChildren("CodeText");
    const code = pieces
      .map(({ from, to }) => source.slice(from, to))
      .join("")
      .replace(/\r/g, "");
    const tokens = info
      ? await this.colorize(source.slice(info.from, info.to).split(/[\s,{]/)[0] ?? "", code)
      : [];
    let next = 0;
    let start = 0;
    for (const line of code.split("\n")) {
      const end = start + line.length;
      const runs: Run[] = [];
      for (let at = start; at < end; ) {
        while ((tokens[next]?.to ?? Infinity) <= at) next++;
        const token = tokens[next];
        const inside = token !== undefined && token.from <= at;
        const stop = Math.min(end, (inside ? token.to : token?.from) ?? end);
        runs.push(inside ? [code.slice(at, stop), token.kind] : [code.slice(at, stop)]);
        at = stop;
      }
      for (const row of wrapRuns(runs, width)) yield [(pieces[0]?.from ?? block.from) + start, row];
      start = end + 1;
    }
  }
}
