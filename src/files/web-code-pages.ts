/**
 * Takes the place of iconv-lite, which needs Node's Buffer, through `browser` in package.json. It has
 * the calls that legacy-codec.ts makes. A browser can only decode, so encoding uses the reversed table.
 * What the table lacks is kept as stand-ins: all but ASCII in the code pages that browsers do not know.
 */

const UNMAPPED = "\ufffd";
const QUESTION_MARK = [0x3f];
const EUC_JP_THIRD_SET = 0x8f;

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (encoding === "ascii" || !standardName(encoding)) {
    return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : UNMAPPED)).join("");
  }
  const text = new TextDecoder(encoding).decode(bytes);
  if (!encoding.startsWith("iso-8859")) return text;
  // Browsers read some of these as Windows code pages, which have letters in place of the C1 controls.
  return Array.from(bytes, (byte, at) => (byte < 0xa0 ? String.fromCharCode(byte) : text[at])).join("");
}

function reversedTable(encoding: string): Map<string, readonly number[]> {
  const table = new Map<string, readonly number[]>();
  const decoder = standardName(encoding) && new TextDecoder(encoding);
  const add = (text: string, bytes: number[]) => {
    if (!text.includes(UNMAPPED) && !table.has(text)) table.set(text, bytes);
  };
  const addPairs = (prefix: number[]) => {
    for (const last of range(0x40, 0xff)) {
      if (decoder) add(decoder.decode(Uint8Array.of(...prefix, last)), [...prefix, last]);
    }
  };
  for (const byte of range(0, 0x80)) add(String.fromCharCode(byte), [byte]);
  for (const byte of range(0x80, 0x100)) add(decode(Uint8Array.of(byte), encoding), [byte]);
  for (const byte of range(0x80, 0x100)) if (isCutShort(Uint8Array.of(byte), encoding)) addPairs([byte]);
  if (encoding === "euc-jp") for (const byte of range(0xa1, 0xff)) addPairs([EUC_JP_THIRD_SET, byte]);
  return table;
}

function isCutShort(bytes: Uint8Array, encoding: string): boolean {
  if (!standardName(encoding)) return false;
  const decoder = new TextDecoder(encoding);
  decoder.decode(bytes, { stream: true });
  return decoder.decode() !== "";
}

/** A cache of constants: each table depends on its encoding alone. */
const tables = new Map<string, ReturnType<typeof reversedTable>>();

function encode(text: string, encoding: string): Uint8Array {
  const table = tables.get(encoding) ?? reversedTable(encoding);
  tables.set(encoding, table);
  const bytes: number[] = [];
  for (const character of text) for (const byte of table.get(character) ?? QUESTION_MARK) bytes.push(byte);
  return Uint8Array.from(bytes);
}

export default {
  decode,
  encode,
  encodingExists: (label: string) => standardName(label) !== undefined,
  getCodec: standardName,
  getDecoder(encoding: string) {
    let cutShort = false;
    return {
      write(bytes: Uint8Array) {
        cutShort = isCutShort(bytes, encoding);
      },
      end: () => (cutShort ? UNMAPPED : ""),
    };
  },
};
