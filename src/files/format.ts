/** How a text lies on disk. */
export interface FileFormat {
  /** One of `ENCODINGS`. */
  readonly encoding: string;
  /** The rope never holds the byte order mark. Only UTF-8 and UTF-16 have one. */
  readonly bom: boolean;
  /** The usual one. CRLF stays in the rope; for `cr`, CR and LF trade places on load and on save. */
  readonly lineEnding: "lf" | "crlf" | "cr";
}

export const DEFAULT_FORMAT: FileFormat = { encoding: "utf-8", bom: false, lineEnding: "lf" };

export const BYTE_ORDER_MARKS: Readonly<Record<string, readonly number[]>> = {
  "utf-8": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};

export const MULTI_BYTE_ENCODINGS = ["shift_jis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"];

export const ENCODINGS: readonly string[] = [
  ...Object.keys(BYTE_ORDER_MARKS),
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[437, 737, 775, 850, 852, 855, 857, 858, 862, 866].map((page) => `cp${page}`),
  ...["koi8-r", "koi8-u", "macintosh", "ascii"],
  ...MULTI_BYTE_ENCODINGS,
];

export const isUtf16 = (encoding: string): boolean => encoding.startsWith("utf-16");

/** Whether the rope's own bytes are the file's. */
export const isVerbatim = (format: FileFormat): boolean =>
  format.encoding === "utf-8" && format.lineEnding !== "cr";

export function markOf(format: Pick<FileFormat, "encoding" | "bom">): readonly number[] {
  return (format.bom && BYTE_ORDER_MARKS[format.encoding]) || [];
}

/** Names that iconv-lite takes for encodings of their own. */
const ALIASES = [
  ["utf-16le", /^(utf16|ucs2(le)?)$/],
  ["gbk", /^(gb2312|euccn|cp936|windows936)$/],
  ["macintosh", /^macroman$/],
  ["windows-874", /^tis620$/],
] as const;

/** The name in `ENCODINGS` for any usual spelling: "Latin1", "SJIS", "cp1252". */
export async function canonicalEncoding(name: string): Promise<string | undefined> {
  const bare = (spelling: string) => spelling.toLowerCase().replace(/[^a-z\d]/g, "");
  return (
    ENCODINGS.find((encoding) => bare(encoding) === bare(name)) ??
    ALIASES.find(([, pattern]) => pattern.test(bare(name)))?.[0] ??
    (await import("./legacy-codec.ts")).encodingWithAlias(name)
  );
}
