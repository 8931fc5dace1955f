/**
 * These nodes stand for text that stays on disk. A page has been measured, and is read through its source's cache
 * when something looks inside it. A gap has not: it counts one code unit for each byte and no line breaks, so
 * measuring it moves all that follows.
 *
 * What cannot be read, a gap or a page that has changed on disk, reads as `UNREAD`, so that drawing never fails.
 * No edit may take in or remove such text, and it has no bytes to save.
 *
 * Rejected: throwing from every read of a gap, which each reader in the background would have to expect.
 */

import type { RopeNode } from "./rope-nodes.ts";
import type { Query } from "./search.ts";
import type { Measure } from "./utf8.ts";

/** No text holds this code unit alone, since it is no stand-in. */
export const UNREAD = "\udc00";

export class UnreadText extends Error {
  constructor() {
    super("this part of the file cannot be read");
  }
}

/** These bytes are still on another machine. */
export class NotFetched extends Error {
  /** `arrival` settles when it is worth asking again. While the machine is out of reach, there is none. */
  constructor(readonly arrival: Promise<void> | undefined) {
    super("this part of the file has not been fetched");
  }
}

export const hasUnread = (text: string): boolean => text.includes(UNREAD) && /\udc00/u.test(text);

export function requireRead(text: string): string {
  if (hasUnread(text)) throw new UnreadText();
  return text;
}

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface Sums extends Measure {
  /** Any change to the bytes, also of their order, all but certainly changes this whole number. */
  readonly checksum: number;
  /** Every byte is zero, as in a hole of a sparse file. */
  readonly isBlank: boolean;
  /** The last byte is a line feed. */
  readonly endsLine: boolean;
}

export interface PageSums extends ByteRange, Sums {}

/** A tally counts what `Search` would find starting in one page. */
export interface Tally {
  readonly matches: number;
  /** This many lines hold the start of a match. */
  readonly lines: number;
}

/** A source is the file that pages and gaps lie in. */
export interface PageSource {
  readonly pageSize: number;
  /** Measuring has to fetch the bytes from another machine, so a gap stays one until it is needed. */
  readonly isRemote: boolean;
  /** This part of the file is text. */
  readonly extent: ByteRange;
  /** Gives the page's text, or as much `UNREAD` with as many bytes and line breaks if it fails its check. */
  open(page: Page): RopeNode;
  /** Throws if the page fails its check. Bytes that are only lent last until the next call, and cost no memory. */
  bytesOf(page: Page, isLent?: boolean): Uint8Array;
  /** Gives the checksum that a page of these bytes would have. */
  checksumOf(bytes: Uint8Array): number;
  /** Measures the page that holds the byte at `position`. It throws if the file has changed, or `NotFetched`. */
  measureNow(gap: Gap, position: number): Page;
  /** Measures the pages that hold about `bytes` from `position` on, or before it if `bytes` is negative. */
  measure(gap: Gap, position: number, bytes: number): Promise<Page[]>;
  tally(pages: readonly Page[], query: Query): Promise<Tally[]>;
  /** Gives one page for several that follow one another. */
  merge(pages: readonly Page[]): Page;
  /** Makes the pages independent of what other programs do to the file. It rejects with the cause if it cannot. */
  secure(): Promise<void>;
  /** This is the share that has been copied, while `secure` is at work. */
  readonly securing: number | undefined;
  /** Lets `work` have the disk to itself. */
  yieldTo(work: Promise<unknown>): void;
  /** Reading that can wait should wait for this. It never rejects. */
  readonly yielding: Promise<void> | undefined;
  /** Gives up a copy that is under way, unless the source is shared. */
  stopSecuring(): void;
  /** The clipboard or another buffer has some of its pages, so `release` must leave it open. */
  share(): void;
  release(): void;
}

/** The constants are getters, since a large file has tens of thousands of these nodes. */
abstract class OnDisk {
  abstract readonly bytes: number;

  get height(): number {
    return 0;
  }

  get diskBytes(): number {
    return this.bytes;
  }

  get gapBytes(): number {
    return 0;
  }
}

export class Page extends OnDisk {
  readonly start: number;
  readonly bytes: number;
  readonly length: number;
  readonly breaks: number;
  readonly invalidBytes: number;
  readonly checksum: number;
  readonly isBlank: boolean;
  readonly endsLine: boolean;

  constructor(
    readonly source: PageSource,
    sums: PageSums,
  ) {
    super();
    this.start = sums.start;
    this.bytes = sums.end - sums.start;
    this.length = sums.length;
    this.breaks = sums.breaks;
    this.invalidBytes = sums.invalidBytes;
    this.checksum = sums.checksum;
    this.isBlank = sums.isBlank;
    this.endsLine = sums.endsLine;
  }

  get end(): number {
    return this.start + this.bytes;
  }
}

/** An excerpt is a part of a page. It holds no bytes, so a replace-all does not bring its file into memory. */
export class Excerpt extends OnDisk {
  readonly bytes: number;
  readonly length: number;
  readonly breaks: number;
  readonly invalidBytes: number;

  constructor(
    readonly page: Page,
    /** This offset is in the page's text. */
    readonly from: number,
    content: RopeNode,
  ) {
    super();
    this.bytes = content.bytes;
    this.length = content.length;
    this.breaks = content.breaks;
    this.invalidBytes = content.invalidBytes;
  }

  get source(): PageSource {
    return this.page.source;
  }
}

export class Gap extends OnDisk {
  readonly breaks = 0;
  readonly invalidBytes = 0;
  readonly bytes: number;
  readonly length: number;

  constructor(
    readonly source: PageSource,
    readonly start: number,
    readonly end: number,
  ) {
    super();
    this.bytes = this.length = end - start;
  }

  override get gapBytes(): number {
    return this.bytes;
  }
}

export type DiskNode = Page | Excerpt | Gap;

/** A piece is a node on disk with its place in a text, in code units and in bytes. */
export interface Piece<Node extends DiskNode = DiskNode> {
  readonly node: Node;
  readonly from: number;
  readonly byte: number;
}

/** Tells whether `next` follows `node` in their file as it does in the text. */
export function adjoins(node: DiskNode | undefined, next: DiskNode | undefined): boolean {
  if (!node || !next || node instanceof Excerpt || next instanceof Excerpt) return false;
  return node.source === next.source && node.end === next.start;
}
