/**
 * A diff that is kept in blocks, so that neither composing a key onto it nor finding a place in it costs time for
 * each change. A single `EditDiff` would make every key after a replace-all walk all of its replacements.
 */

import { coarseDiff } from "./common-ends.ts";
import { type Change, EditDiff } from "./edit-diff.ts";
import { firstIndexWhere } from "./sorted.ts";

const BLOCK_CHANGES = 512;

/** The changes of `diff` have their offsets in the old text. The blocks before it move that text by `shift`. */
export interface Block {
  readonly diff: EditDiff;
  readonly shift: number;
}

/** Gives the offset in the new text at which a change of a block starts. */
export const startOf = ({ diff, shift }: Block, index: number): number =>
  (diff.changes[index] as Change).from + shift + diff.shiftBefore(index);

const endOf = (block: Block, index = block.diff.changes.length - 1): number =>
  startOf(block, index) + (block.diff.changes[index] as Change).inserted.length;

/** Composing drops a change that puts back the same string, but does not compare ropes. */
const isIdle = ({ removed, inserted }: Change): boolean =>
  typeof removed !== "string" &&
  typeof inserted !== "string" &&
  removed.length === inserted.length &&
  removed.diskBytes + inserted.diskBytes === 0 &&
  coarseDiff(removed, inserted).isEmpty;

function inBlocks({ changes, length }: EditDiff, maxSize: number): EditDiff[] {
  const count = Math.ceil(changes.length / maxSize);
  const edge = (index: number) => Math.floor((index * changes.length) / count);
  return Array.from(
    { length: count },
    (_, at) => new EditDiff(changes.slice(edge(at), edge(at + 1)), length),
  );
}

function joined(blocks: readonly Block[], length: number): EditDiff {
  const changes: Change[] = [];
  for (const { diff } of blocks) changes.push(...diff.changes);
  return new EditDiff(changes, length);
}

export class ChangeList {
  readonly blocks: readonly Block[];

  private constructor(
    diffs: readonly EditDiff[],
    private readonly length: number,
    private readonly blockSize: number,
  ) {
    let shift = 0;
    this.blocks = diffs.map((diff) => {
      const block = { diff, shift };
      shift += diff.shiftBefore(diff.changes.length);
      return block;
    });
  }

  /** `length` is that of the old text. */
  static of(diff: EditDiff, length: number, blockSize = BLOCK_CHANGES): ChangeList {
    return new ChangeList(inBlocks(diff, blockSize), length, blockSize);
  }

  get isEmpty(): boolean {
    return this.blocks.length === 0;
  }

  toDiff(): EditDiff {
    return joined(this.blocks, this.length);
  }

  /** Gives the list with the effect of this one followed by `next`. The blocks that it does not reach are shared. */
  compose(next: EditDiff): ChangeList {
    const [head, tail] = [next.changes[0], next.changes.at(-1)];
    if (!head || !tail) return this;
    const { blocks, length, blockSize } = this;
    const reached = firstIndexWhere(blocks, (block) => endOf(block) >= head.from);
    const end = tail.from + tail.removed.length;
    // An edit that reaches no block joins a neighbour, so that typing makes no small blocks.
    const beyond = firstIndexWhere(blocks, (block, index) => index > 0 && startOf(block, 0) > end);
    const first = Math.max(0, Math.min(reached, beyond - 1));
    const own = joined(blocks.slice(first, beyond), length);
    const shift = blocks[first]?.shift ?? 0;
    const moved =
      shift === 0 ? next.changes : next.changes.map((each) => ({ ...each, from: each.from - shift }));
    const { changes } = own.compose(new EditDiff(moved, length + own.growth));
    const kept = changes.some(isIdle) ? changes.filter((change) => !isIdle(change)) : changes;
    const diffs = blocks.map(({ diff }) => diff);
    const middle = inBlocks(new EditDiff(kept, length), blockSize);
    return new ChangeList(diffs.slice(0, first).concat(middle, diffs.slice(beyond)), length, blockSize);
  }

  /** Gives the changes that end at or after `offset` in the new text, each with its start in that text. */
  *from(offset: number): Generator<Change, undefined> {
    const { blocks } = this;
    for (let at = firstIndexWhere(blocks, (block) => endOf(block) >= offset); at < blocks.length; at++) {
      const block = blocks[at] as Block;
      const { changes } = block.diff;
      const first = firstIndexWhere(changes, (_, index) => endOf(block, index) >= offset);
      for (let index = first; index < changes.length; index++)
        yield { ...(changes[index] as Change), from: startOf(block, index) };
    }
  }
}
