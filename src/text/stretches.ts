/** Finds out where in a text on disk a query has matches, without decoding its pages on this thread. */

import { batchBytes, type Counter } from "./counter.ts";
import { adjoins, type DiskNode, Excerpt, Gap, Page, type Tally } from "./pages.ts";
import type { Rope } from "./rope.ts";
import { Leaf } from "./rope-nodes.ts";
import type { Query } from "./search.ts";

/** A stretch is a range of a text's bytes, which measuring does not move. */
export interface Stretch {
  readonly fromByte: number;
  readonly toByte: number;
  /** Text in memory, and a page next to an edit, has no tally. The caller has to search it. */
  readonly tally: Tally | undefined;
}

/** The first batch is small, since the nearest match is usually near. Each is then larger by this factor. */
export const BATCH_GROWTH = 8;
/** A pattern may look this many bytes beyond a page, where the text must then be as the file has it. */
export const REACH_BYTES = 4 * 4096;

function onDiskAt(text: Rope, byte: number): DiskNode | undefined {
  const { node } = text.nodeAt(byte, "bytes");
  return node instanceof Leaf ? undefined : node;
}

/** Tells whether the text goes on beyond `page`, which starts at `byte`, as the page's file does. */
function isUndisturbed(text: Rope, page: Page, byte: number, direction: 1 | -1): boolean {
  let [node, edge]: [DiskNode, number] = [page, direction === 1 ? byte + page.bytes : byte];
  for (let covered = 0; covered < REACH_BYTES; covered += node.bytes) {
    if (edge === 0 || edge === text.byteLength)
      return (
        !(node instanceof Excerpt) &&
        (direction === 1 ? node.end === node.source.extent.end : node.start === node.source.extent.start)
      );
    const next = onDiskAt(text, direction === 1 ? edge : edge - 1);
    if (!next || !(direction === 1 ? adjoins(node, next) : adjoins(next, node))) return false;
    [node, edge] = [next, edge + direction * next.bytes];
  }
  return true;
}

/** Gives the whole pages that go on from the byte `position` in one file, up to `bytes` of them. */
function pagesFrom(text: Rope, position: number, direction: 1 | -1, bytes: number) {
  const run: { page: Page; byte: number }[] = [];
  for (const { node, byte } of text.pieces(position, direction)) {
    const last = run.at(-1);
    const goesOn = last
      ? byte === (direction === 1 ? last.byte + last.page.bytes : last.byte - node.bytes) &&
        (direction === 1 ? adjoins(last.page, node) : adjoins(node, last.page))
      : byte <= position && position <= byte + node.bytes;
    if (!(node instanceof Page) || !goesOn || (last && Math.abs(byte - position) >= bytes)) break;
    run.push({ page: node, byte });
  }
  return run;
}

/** Gives the stretch from the byte `position` to the next whole page or gap. */
function untallied(text: Rope, position: number, direction: 1 | -1): Stretch {
  let end = direction === 1 ? text.byteLength : 0;
  for (const { node, byte } of text.pieces(position, direction)) {
    if (!(node instanceof Page || node instanceof Gap)) continue;
    end = direction === 1 ? byte : byte + node.bytes;
    break;
  }
  return { fromByte: Math.min(position, end), toByte: Math.max(position, end), tally: undefined };
}

async function tallied(text: Rope, run: { page: Page; byte: number }[], query: Query): Promise<Stretch[]> {
  const inOrder = run.toSorted((a, b) => a.byte - b.byte);
  const [first, last] = [inOrder[0], inOrder.at(-1)] as [(typeof run)[0], (typeof run)[0]];
  const tallies = await first.page.source.tally(
    inOrder.map(({ page }) => page),
    query,
  );
  return inOrder.map(({ page, byte }, index) => {
    const isSure =
      (byte - first.byte >= REACH_BYTES || isUndisturbed(text, page, byte, -1)) &&
      (last.byte - byte - page.bytes >= REACH_BYTES || isUndisturbed(text, page, byte, 1));
    return { fromByte: byte, toByte: byte + page.bytes, tally: isSure ? tallies[index] : undefined };
  });
}

/**
 * Gives, in batches, stretches that cover the buffer from the byte `start` to its end, or backward to its start. The
 * first may begin before `start`. Gaps on the way are measured. The buffer may grow meanwhile, but must not be edited.
 */
export async function* stretchesOf(
  buffer: { readonly text: Rope },
  counter: Counter,
  query: Query,
  start: number,
  direction: 1 | -1,
  firstPages = BATCH_GROWTH,
): AsyncGenerator<Stretch[]> {
  let pages = firstPages;
  const beginAt = (position: number) => {
    const { text } = buffer;
    const node = onDiskAt(text, direction === 1 ? position : position - 1);
    if (!(node instanceof Page) || position === (direction === 1 ? text.byteLength : 0)) return undefined;
    const { pageSize } = node.source;
    const run = pagesFrom(text, position, direction, Math.min(pages * pageSize, batchBytes(pageSize)));
    pages *= BATCH_GROWTH;
    const { page, byte } = run.at(-1) as (typeof run)[0];
    const batch = tallied(text, run, query);
    // The caller may have had enough before it comes to this batch.
    batch.catch(() => {});
    return { batch, end: direction === 1 ? byte + page.bytes : byte };
  };
  let next: ReturnType<typeof beginAt>;
  for (let position = start; direction === 1 ? position < buffer.text.byteLength : position > 0; ) {
    if (onDiskAt(buffer.text, direction === 1 ? position : position - 1) instanceof Gap) {
      await counter.measureNext(position, direction);
      continue;
    }
    const current = next ?? beginAt(position);
    // From the second batch on, the workers have the next one waiting for them.
    next = current && position !== start ? beginAt(current.end) : undefined;
    const batch = current ? await current.batch : [untallied(buffer.text, position, direction)];
    position = direction === 1 ? (batch.at(-1) as Stretch).toByte : (batch[0] as Stretch).fromByte;
    yield direction === 1 ? batch : batch.reverse();
  }
}
