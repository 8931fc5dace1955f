export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let size = 0;
  for (const piece of pieces) {
    bytes.set(piece, size);
    size += piece.length;
  }
  return bytes;
}

export function startsWith(bytes: Uint8Array, prefix: Uint8Array | readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** A byte as the rope holds it: ASCII as itself, any other as its stand-in. */
export function standIn(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}
