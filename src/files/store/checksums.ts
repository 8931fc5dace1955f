/**
 * Knows a text on disk by the checksums that its count has left in its pages. They cover every byte, as a hash does,
 * but are there at once at any size. A file that is read again mostly has the same pages, so comparing is free too.
 *
 * Rejected: comparing only the surroundings of the edits, which serves no long history and misses a change further off.
 */

import type { Work } from "../../text/common-ends.ts";
import { Page, type PageSource } from "../../text/pages.ts";
import type { Rope } from "../../text/rope.ts";
import { concatBytes, NO_BYTES } from "../bytes.ts";
import { check, type Decoder, type Encoder } from "./format.ts";

/** One step of summing reads this many bytes, or passes this many whole pages. */
const STEP = { bytes: 256 << 10, pages: 1024 };
/** A record is encoded in one go, while a key may be waiting. */
export const PARTS_PER_RECORD = 1024;

/** The parts of a text follow one another. */
export interface Part {
  readonly bytes: number;
  readonly checksum: number;
}

const sourceOf = (text: Rope): PageSource | undefined => text.pieces().next().value?.node.source;

/** Gives nothing for a text in memory, and throws if the text cannot be read. */
export function* partsOf(text: Rope): Work<Part[] | undefined> {
  const source = sourceOf(text);
  if (!source) return undefined;
  const parts: Part[] = [];
  const loose: Uint8Array[] = [];
  let [bytes, work] = [0, 0];
  const endLoosePart = () => {
    parts.push({ bytes, checksum: source.checksumOf(concatBytes(loose.splice(0))) });
    bytes = 0;
  };
  for (const piece of text.chunksAndPages()) {
    // Text that is in no whole page, as around an edit that was saved, makes parts of about a page's size.
    if (bytes >= (piece instanceof Page ? 1 : source.pageSize)) endLoosePart();
    if (piece instanceof Page) parts.push(piece);
    else {
      loose.push(piece);
      bytes += piece.length;
    }
    work += piece instanceof Page ? STEP.bytes / STEP.pages : piece.length;
    if (work < STEP.bytes) continue;
    work = 0;
    yield;
  }
  if (bytes > 0) endLoosePart();
  return parts;
}

/** Tells, without reading anything, whether the size or a page of `text` rules out that it has these parts. */
export function* contradicts(text: Rope, parts: readonly Part[]): Work<boolean> {
  let position = 0;
  for (const { bytes, checksum } of parts) {
    const { node, byte } = text.nodeAt(position, "bytes");
    if (node instanceof Page && byte === position && node.bytes === bytes && node.checksum !== checksum)
      return true;
    position += bytes;
    yield;
  }
  return position !== text.byteLength;
}

/** Reads only where the pages of `text`, which must be on disk, lie otherwise than the parts. It throws if it cannot. */
export function* consistsOf(text: Rope, parts: readonly Part[]): Work<boolean> {
  if (yield* contradicts(text, parts)) return false;
  const source = sourceOf(text) as PageSource;
  let gathered = NO_BYTES;
  let [index, filled] = [0, 0];
  for (const piece of text.chunksAndPages()) {
    if (piece instanceof Page && filled === 0 && piece.bytes === parts[index]?.bytes) index++;
    else {
      for (let rest = piece instanceof Page ? piece.source.bytesOf(piece, true) : piece; rest.length > 0; ) {
        const { bytes, checksum } = parts[index] as Part;
        if (gathered.length < bytes) gathered = new Uint8Array(bytes * 2);
        const taken = rest.subarray(0, bytes - filled);
        gathered.set(taken, filled);
        rest = rest.subarray(taken.length);
        filled += taken.length;
        if (filled < bytes) continue;
        if (source.checksumOf(gathered.subarray(0, bytes)) !== checksum) return false;
        [index, filled] = [index + 1, 0];
      }
    }
    yield;
  }
  return true;
}

/** Writes the parts from the index `first` on that one record holds. */
export function writeParts(out: Encoder, parts: readonly Part[], first: number): void {
  const some = parts.slice(first, first + PARTS_PER_RECORD);
  out.number(first).number(some.length);
  for (const { bytes, checksum } of some) out.number(bytes).number(checksum);
}

/** Adds a record's parts to the `earlier` ones, or starts a new list. */
export function readParts(record: Decoder, earlier: Part[] = []): Part[] {
  const first = record.number();
  const parts = first === 0 ? [] : earlier;
  check(first === parts.length);
  for (let left = record.number(); left > 0; left--) {
    const part = { bytes: record.number(), checksum: record.number() };
    check(part.bytes > 0);
    parts.push(part);
  }
  return parts;
}
