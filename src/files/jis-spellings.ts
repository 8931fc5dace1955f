/**
 * The characters that the Japanese encodings write otherwise than iconv-lite would.
 *
 * Unicode has two names for seven characters of JIS X 0208: Unix and macOS type one, Windows the other. Both
 * are saved as the one JIS character. And where EUC-JP has a character in two bytes and in three, the two are
 * written, since many programs do not know the three-byte set.
 */

import iconv from "iconv-lite";

/** The Unix name of each character, and the Windows name, which is the one that iconv-lite knows. */
const TWINS = [
  ["\u301c", "\uff5e"], // wave dash
  ["\u2016", "\u2225"], // double vertical line
  ["\u2212", "\uff0d"], // minus
  ["\u2014", "\u2015"], // dash
  ["\u00a2", "\uffe0"], // cent
  ["\u00a3", "\uffe1"], // pound
  ["\u00ac", "\uffe2"], // not
] as const;
const [[WAVE_DASH, FULL_WIDTH_TILDE]] = TWINS;
/** These rows of EUC-JP hold the characters that its three-byte set has too. */
const ROWS_WITH_DOUBLES = [0xa1, 0xad, 0xf9, 0xfa, 0xfb, 0xfc];

export interface Spellings {
  /** The bytes for each character that is not left to iconv-lite. */
  readonly bytes: ReadonlyMap<string, Uint8Array>;
  /** Turns what iconv-lite has decoded into what is shown. */
  shown(text: string): string;
}

function shortEucSpellings(): Map<string, Uint8Array> {
  const spellings = new Map<string, Uint8Array>();
  for (const row of ROWS_WITH_DOUBLES) {
    for (let cell = 0xa1; cell < 0xff; cell++) {
      const pair = Uint8Array.of(row, cell);
      const character = iconv.decode(pair, "euc-jp");
      if (iconv.encode(character, "euc-jp").length > pair.length) spellings.set(character, pair);
    }
  }
  return spellings;
}

export function jisSpellings(encoding: string): Spellings | undefined {
  const isEuc = encoding === "euc-jp";
  if (!isEuc && encoding !== "shift_jis") return undefined;
  const bytes = isEuc ? shortEucSpellings() : new Map<string, Uint8Array>();
  for (const [unix, windows] of TWINS) bytes.set(unix, bytes.get(windows) ?? iconv.encode(windows, encoding));
  // EUC-JP is at home on Unix, whose tools take the full-width tilde for a three-byte character.
  return { bytes, shown: (text) => (isEuc ? text.replaceAll(FULL_WIDTH_TILDE, WAVE_DASH) : text) };
}
