/**
 * Knows how many lines match in each page or leaf of a document. The workers tally the pages, and this thread
 * searches the rest. A survey holds while the text is measured or grows, and must be replaced after an edit.
 *
 * Rejected: a list of the matching lines, which for a large log is itself too large for memory.
 */

import type { Document } from "../../editor/document.ts";
import { type AbortableQuery, guardedSearch } from "../../editor/guarded-search.ts";
import { Gap, Page } from "../../text/pages.ts";
import { Queue } from "../../text/queue.ts";
import type { Rope } from "../../text/rope.ts";
import type { Match, Search } from "../../text/search.ts";
import { BATCH_GROWTH, REACH_BYTES, stretchesOf } from "../../text/stretches.ts";
import type { Pause } from "./lines.ts";

/** This much is searched between two pauses. */
export const BLOCK = 16_384;
const MAX_BATCH_PAGES = 1024;

/** A section is a page or a leaf, or a part of one. It may begin and end inside a line. */
export interface Section {
  readonly fromByte: number;
  readonly toByte: number;
  /** The section lies at the offsets `from..to` of this snapshot. */
  readonly text: Rope;
  readonly from: number;
  readonly to: number;
  readonly breaks: number;
  /** This many lines have a match that starts in the section. */
  readonly lines: number;
  /** One of those lines has no break in the section. */
  readonly endsInMatchingLine: boolean;
}

interface Known {
  readonly toByte: number;
  readonly lines: number;
  /** The text had this many bytes at the time. */
  readonly textBytes: number;
  endsInMatchingLine?: boolean;
}

export class Survey {
  readonly #search: Search;
  /** The key is the first byte of the page or leaf. */
  readonly #known = new Map<number, Known>();
  readonly #queue = new Queue();
  #batchPages = BATCH_GROWTH;
  #lastEdge = 0;

  constructor(
    readonly document: Document,
    readonly query: AbortableQuery,
  ) {
    this.#search = guardedSearch(document.workspace.host, query);
  }

  /** Gives at once the matches that start in `from..to`, which should be no more than a block. */
  matches(text: Rope, from: number, to: number): Match[] {
    // An empty match at the very end belongs to the last line.
    return [...this.#search.scan(text, from, to === text.length ? to : to - 1)].flat();
  }

  /** Gives the section that holds the byte `position`, cut to `fromByte..toByte`. Those beyond it are wanted next. */
  async sectionAt(
    position: number,
    direction: 1 | -1,
    pause: Pause,
    fromByte = 0,
    toByte = Infinity,
  ): Promise<Section> {
    const { document } = this;
    await pause();
    while (document.text.nodeAt(position, "bytes").node instanceof Gap) {
      await document.disk.pages.counter.measureNext(direction === 1 ? position : position + 1, direction);
      await pause();
    }
    const { text } = document;
    const { node, from, byte } = text.nodeAt(position, "bytes");
    const end = byte + node.bytes;
    // Growth leaves small pages, which are soon merged and so are not worth remembering.
    const isSmall = node instanceof Page && node.bytes < node.source.pageSize / 4;
    if (byte < fromByte || end > toByte || isSmall)
      return this.#searched(Math.max(byte, fromByte), Math.min(end, toByte), pause);
    const recall = () => this.#recall(byte, end, text.byteLength);
    if (node instanceof Page && !recall()) await this.#tally(byte, end, direction, pause);
    const known = recall();
    if (!known) {
      const section = await this.#searched(byte, end, pause);
      const { lines, endsInMatchingLine } = section;
      this.#known.set(byte, { toByte: end, lines, endsInMatchingLine, textBytes: section.text.byteLength });
      return section;
    }
    if (known.lines === 0 || node.breaks === 0) known.endsInMatchingLine = known.lines > 0;
    else if (node instanceof Page && node.endsLine) known.endsInMatchingLine = false;
    const to = from + node.length;
    known.endsInMatchingLine ??=
      (await this.#searched(text.byteAt(text.lineStartAt(to)), end, pause)).lines > 0;
    const { lines, endsInMatchingLine } = known;
    return { fromByte: byte, toByte: end, text, from, to, breaks: node.breaks, lines, endsInMatchingLine };
  }

  /** Tells whether a match starts in a range of bytes. */
  async holdsMatch(fromByte: number, toByte: number, pause: Pause): Promise<boolean> {
    for (let at = fromByte; at < toByte; ) {
      const section = await this.sectionAt(at, 1, pause, at, toByte);
      if (section.lines > 0) return true;
      at = section.toByte;
    }
    return false;
  }

  /** What was found near the end of a shorter text may no longer be true. */
  #recall(fromByte: number, toByte: number, textBytes: number): Known | undefined {
    const known = this.#known.get(fromByte);
    if (known?.toByte !== toByte) return undefined;
    return known.textBytes >= Math.min(textBytes, toByte + REACH_BYTES) ? known : undefined;
  }

  /** Has the workers tally a batch that starts with the page `fromByte..toByte`, and keeps them busy with the next. */
  async #tally(fromByte: number, toByte: number, direction: 1 | -1, pause: Pause): Promise<void> {
    const edge = await this.#queue.run(() => this.#tallyBatch(fromByte, toByte, direction, pause));
    const [next] = this.document.text.pieces(edge, direction);
    if (!(next?.node instanceof Page)) return;
    // Whoever comes to need the page meets the same failure, and reports it.
    this.#queue
      .run(() => this.#tallyBatch(next.byte, next.byte + next.node.bytes, direction, pause))
      .catch(() => {});
  }

  /** Resolves to the far edge of the batch, which may have been tallied while this call waited for its turn. */
  async #tallyBatch(fromByte: number, toByte: number, direction: 1 | -1, pause: Pause): Promise<number> {
    await pause();
    const { text, disk } = this.document;
    if (this.#recall(fromByte, toByte, text.byteLength)) return this.#lastEdge;
    const start = direction === 1 ? fromByte : toByte;
    const batches = stretchesOf({ text }, disk.pages.counter, this.query, start, direction, this.#batchPages);
    const { value: batch = [] } = await batches.next();
    this.#batchPages = Math.min(MAX_BATCH_PAGES, this.#batchPages * BATCH_GROWTH);
    for (const { fromByte, toByte, tally } of batch) {
      if (tally) this.#known.set(fromByte, { toByte, lines: tally.lines, textBytes: text.byteLength });
      this.#lastEdge = direction === 1 ? toByte : fromByte;
    }
    return this.#lastEdge;
  }

  async #searched(fromByte: number, toByte: number, pause: Pause): Promise<Section> {
    const { document } = this;
    for (const byte of [fromByte, toByte]) document.disk.pages.counter.measureAround(byte);
    const { text } = document;
    const [from, to] = [text.offsetAtByte(fromByte), text.offsetAtByte(toByte)];
    let lines = 0;
    let nextLine = from;
    for (let at = from; at < to; at = Math.max(at + BLOCK, nextLine)) {
      for (const match of this.matches(text, at, Math.min(to, at + BLOCK))) {
        if (match.from < nextLine) continue;
        lines++;
        nextLine = text.nextLineStart(match.from) ?? Infinity;
      }
      await pause();
    }
    const breaks = text.lineOf(to) - text.lineOf(from);
    return { fromByte, toByte, text, from, to, breaks, lines, endsInMatchingLine: nextLine > to };
  }
}
