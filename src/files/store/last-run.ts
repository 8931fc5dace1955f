/** What was open when the editor last ran in a working folder. See docs/contributing/store-format.md. */

import { decodeValid, encode } from "../../text/utf8.ts";
import { FileError } from "../errors.ts";

const FORMAT = "kiro-run 1";
export const MAX_BUFFERS = 200;
/** No window has room for panes that are split more often than this. */
const MAX_DEPTH = 32;

/** Lines and columns count from 1. `top` is the first line in view. */
export type Place = readonly [line: number, column: number, top: number];

export interface RunBuffer {
  readonly name: string;
  /** A buffer with unsaved work for a file that had never been saved is opened without that file. */
  readonly isNew: boolean;
  readonly place: Place;
  /** The file was read in this encoding, which holds for as long as it has this stamp. */
  readonly encoding: string;
  readonly stamp: string;
}

export type Layout =
  | { readonly buffer: number; readonly place: Place; readonly isActive: boolean }
  | { readonly direction: "right" | "down"; readonly first: Layout; readonly second: Layout };

export interface LastRun {
  readonly buffers: readonly RunBuffer[];
  readonly layout: Layout;
}

/** JSON writes a lone surrogate as an escape, so a name keeps its stand-ins. */
export const encodeRun = (run: LastRun): Uint8Array =>
  encode(`${JSON.stringify({ format: FORMAT, ...run })}\n`);

const membersOf = (value: unknown): Record<string, unknown> => Object(value);

const isPlace = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 3 && value.every((each) => Number.isSafeInteger(each) && each > 0);

function isBuffer(value: unknown): boolean {
  const { name, isNew, place, encoding, stamp } = membersOf(value);
  const hasName = typeof name === "string" && /^[^\0]+$/.test(name);
  const hasForm = typeof encoding === "string" && typeof stamp === "string";
  return hasName && hasForm && typeof isNew === "boolean" && isPlace(place);
}

function isLayout(value: unknown, buffers: readonly unknown[], depth = 0): boolean {
  const { direction, first, second, buffer, place, isActive } = membersOf(value);
  if (direction === undefined)
    return typeof buffer === "number" && buffer in buffers && isPlace(place) && typeof isActive === "boolean";
  const isSplit = (direction === "right" || direction === "down") && depth < MAX_DEPTH;
  return isSplit && [first, second].every((half) => isLayout(half, buffers, depth + 1));
}

function parsed(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeValid(bytes));
  } catch {
    return undefined;
  }
}

/** `bytes` may be anything. Unless they are a whole record, this throws a `FileError`. */
export function decodeRun(bytes: Uint8Array): LastRun {
  const { format, buffers, layout } = membersOf(parsed(bytes));
  if (format !== FORMAT && typeof format === "string" && /^kiro-run \d+$/.test(format))
    throw new FileError("EIO", "its record is from a newer kiro");
  const hasBuffers = Array.isArray(buffers) && buffers.length <= MAX_BUFFERS && buffers.every(isBuffer);
  if (format !== FORMAT || !hasBuffers || !isLayout(layout, buffers))
    throw new FileError("EIO", "its record is damaged");
  return { buffers, layout: layout as Layout };
}
