/** Finds what can be folded in a piece of text that starts at the start of a line. */

import type { Extent } from "../../text/motions.ts";

/** The extent is that of the lines under the header, without blank lines at the end. */
export interface Block extends Extent {
  /** The header's line starts here. */
  readonly header: number;
  /** No line has ended the block, so it may go on beyond the piece. */
  readonly isOpenEnded: boolean;
}

/** A line with a depth heads all that follows it, up to the next line that is no deeper. */
export type DepthOf = (line: string, next: () => string) => number | undefined;

function lineAt(source: string, from: number): { to: number; next: number } {
  const end = source.indexOf("\n", from);
  if (end < 0) return { to: source.length, next: source.length };
  return { to: source[end - 1] === "\r" ? end - 1 : end, next: end + 1 };
}

/** Gives the blocks in the order of their headers. `origin` is the offset of `source` in the text. */
export function blocksIn(source: string, origin: number, depthOf: DepthOf): Block[] {
  const blocks: Block[] = [];
  const open: { depth: number; header: number; from: number }[] = [];
  let lastEnd = 0;
  const closeFrom = (depth: number, isOpenEnded: boolean) => {
    for (let top = open.at(-1); top && top.depth >= depth; top = open.at(-1)) {
      open.pop();
      if (lastEnd > top.from)
        blocks.push({
          header: origin + top.header,
          from: origin + top.from,
          to: origin + lastEnd,
          isOpenEnded,
        });
    }
  };
  for (let from = 0; from < source.length; ) {
    const { to, next } = lineAt(source, from);
    const line = source.slice(from, to);
    const depth = depthOf(line, () => source.slice(next, lineAt(source, next).to));
    if (depth !== undefined) {
      closeFrom(depth, false);
      open.push({ depth, header: from, from: next });
    }
    if (/[^ \t]/.test(line)) lastEnd = to;
    from = next;
  }
  closeFrom(0, true);
  return blocks.sort((a, b) => a.header - b.header);
}

/** Gives for each offset the block that its line heads, or else the innermost that holds it. Both are in order. */
export function innermostBlocks(blocks: readonly Block[], offsets: readonly number[]): (Block | undefined)[] {
  const begun: Block[] = [];
  let next = 0;
  return offsets.map((offset) => {
    for (let block = blocks[next]; block && block.header <= offset; block = blocks[++next]) begun.push(block);
    while ((begun.at(-1)?.to ?? Infinity) < offset) begun.pop();
    return begun.at(-1);
  });
}

export const byIndentation =
  (tabWidth: number): DepthOf =>
  (line) => {
    let column = 0;
    for (let at = 0; at < line.length; at++) {
      if (line[at] === " ") column++;
      else if (line[at] === "\t") column += tabWidth - (column % tabWidth);
      else return column;
    }
    return undefined;
  };
