import { startsWith } from "../../files/bytes.ts";

/** A kind is one way of compressing a file. */
export interface Kind {
  /** This is also the name of its program. */
  readonly name: "gzip" | "zstd" | "xz" | "bzip2";
  readonly suffix: RegExp;
  begins(head: Uint8Array): boolean;
}

/** Every kind can be told by this many bytes. */
export const HEAD_BYTES = 10;

const BZIP2_BLOCK = [0x31, 0x41, 0x59, 0x26, 0x53, 0x59];
const BZIP2_END = [0x17, 0x72, 0x45, 0x38, 0x50, 0x90];

const KINDS: readonly Kind[] = [
  { name: "gzip", suffix: /\.t?gz$/i, begins: (head) => startsWith(head, [0x1f, 0x8b, 0x08]) },
  {
    name: "zstd",
    suffix: /\.t?zst$/i,
    // The second is the frame of sizes that pzstd puts first.
    begins: (head) =>
      startsWith(head, [0x28, 0xb5, 0x2f, 0xfd]) || startsWith(head, [0x50, 0x2a, 0x4d, 0x18, 0x04, 0x00]),
  },
  {
    name: "xz",
    suffix: /\.t?xz$/i,
    begins: (head) => startsWith(head, [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00]),
  },
  {
    name: "bzip2",
    suffix: /\.t?bz2$/i,
    // A text may well start with "BZh", so what follows the level counts too.
    begins: (head) =>
      startsWith(head, [0x42, 0x5a, 0x68]) &&
      [BZIP2_BLOCK, BZIP2_END].some((mark) => startsWith(head.subarray(4), mark)),
  },
];

export const kindOfBytes = (head: Uint8Array): Kind | undefined => KINDS.find((kind) => kind.begins(head));
export const kindOfName = (name: string): Kind | undefined => KINDS.find(({ suffix }) => suffix.test(name));
