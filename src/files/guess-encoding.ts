/**
 * Guesses the encoding of bytes that have no mark and are not clean UTF-8. chardet knows languages, but
 * answers wildly on little text. So it only ranks the readings that look like writing at all.
 */

import type { Rope } from "../text/rope.ts";
import { concatBytes } from "./bytes.ts";
import { codecFor } from "./codec.ts";
import { DEFAULT_FORMAT, isUtf16 } from "./format.ts";
import type { Pace } from "./part-decoder.ts";

const UTF16_SAMPLE = 4096;
const SAMPLE = 4096;
const WESTERN = "windows-1252";
/** In order of preference, with the names under which chardet reports their languages. */
const CANDIDATES: readonly (readonly [encoding: string, ...reported: string[]])[] = [
  [WESTERN, "ISO-8859-1"],
  ["windows-1250", "ISO-8859-2"],
  ["iso-8859-2", "windows-1250"],
  ["windows-1254", "ISO-8859-9"],
  ["windows-1257"],
  ["windows-1251"],
  ["koi8-r"],
  ["koi8-u", "KOI8-R"],
  ["shift_jis"],
  ["gbk", "GB18030"],
  ["gb18030"],
  ["euc-jp"],
  ["euc-kr"],
  ["big5"],
  ["windows-1253", "ISO-8859-7"],
  ["iso-8859-7", "windows-1253"],
  ["windows-1255", "ISO-8859-8"],
  ["windows-1256"],
  ["iso-8859-6"],
  ["iso-8859-5"],
  ["windows-874"],
  ["windows-1258"],
];

/** The letters beyond ASCII of the languages that the other Latin code pages serve. */
const ALPHABETS = [
  "áčďéěíňóřšťúůýž",
  "áäčďéíĺľňóôŕšťúýž",
  "ąćęłńóśźż",
  "áéíóöőúüű",
  "čćđšž",
  "ăâîşţ",
  "âçğıîöşûü",
  "āčēģīķļņšūž",
  "ąčęėįšųūž",
  "äõöüšž",
  "àáâăđèéêíòóôùúý",
];
/** With no more bytes beyond ASCII than this, a text of these characters is Western, whatever else fits. */
const LITTLE_EVIDENCE = 16;
const EVERYDAY_WESTERN = /^(?:m[²³]|±[ \d]|[\0-\x7fà-ïñ-öø-üßÀÁÄÅÆÇÈÉÑÖØÜ€£§©®°µ½«»‘’“”–—…\xa0])*$/;

const NOT_LATIN = String.raw`[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]`;
const IDEOGRAPH = String.raw`[\p{sc=Han}\p{sc=Hangul}]`;
const SIGN = String.raw`(?![´’·–—…\u00ad])[\xa1-\xbf×÷\u02c6-\u02dd\u2010-\u203a\u2500-\u25a0]`;
/** What a wrong reading is full of, and writing almost never has. */
const ODDITY = new RegExp(
  [
    String.raw`[\x80-\x9f\p{Co}\p{Cn}\uff61-\uff9f]`,
    `(?<=[A-Za-z])${NOT_LATIN}|${NOT_LATIN}(?=[A-Za-z])`,
    `(?<=[A-Za-z])${IDEOGRAPH}(?![^\\0-\\x7f])|(?<![^\\0-\\x7f])${IDEOGRAPH}(?=[A-Za-z])`,
    String.raw`(?<=\p{sc=Han}{2}[,.]? )\p{sc=Han}|(?<=\p{sc=Hangul})\p{sc=Han}`,
    String.raw`(?<=\p{Ll})(?![A-Z])\p{Lu}`,
    String.raw`(?<=[\xa1-\u024f]{3})[\xc0-\u024f]`,
    String.raw`(?<=\p{L})${SIGN}(?=\p{L})|(?<=\p{Ll})[±¶¹³¼¾¿¡£¥¦]|[¹³¼¾¦¶¬¤¨¯¸](?=\p{L})`,
  ].join("|"),
  "gu",
);
/** Oddities per byte that is not ASCII: above the first it is no text; within the second, as good. */
const MOST_ODD = 0.3;
const EQUALLY_ODD = 0.02;
/** How much surer chardet must be of a less usual encoding; on little text, more. */
const lead = (evidence: number) => 2 + 60 / evidence;

/** Without those that text does have: bell to carriage return, the DOS end mark, and escape. */
const CONTROL = /[\0-\x06\x0e-\x19\x1c-\x1f]/g;
const NO_CHARACTER = /[\p{Cn}\p{Cs}]/gu;
const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const flaws = (text: string) => count(text, CONTROL) + count(text, NO_CHARACTER);
const codecOf = (encoding: string) => codecFor({ ...DEFAULT_FORMAT, encoding });

async function plainUtf16(bytes: Uint8Array, asUtf8: string): Promise<string | undefined> {
  const sample = bytes.subarray(0, UTF16_SAMPLE);
  // Names with NUL between them, as from `find -print0`, can pass for Chinese.
  const isList = flaws(asUtf8.replaceAll("\0", "")) === 0;
  for (const encoding of ["utf-16le", "utf-16be"]) {
    const codec = await codecOf(encoding);
    const text = codec.decode(sample.subarray(0, codec.wholeLength(sample)));
    if (text.length < 2 || flaws(text) > text.length / 200) continue;
    const ascii = count(text, /[\0-\x7f]/g) / text.length;
    if (ascii > 0.7 || (!isList && text.length >= 6 && /[ \r\n]/.test(text))) return encoding;
  }
  return undefined;
}

/** The words that are not ASCII, each with a little of what surrounds it. */
function tellingBytes(bytes: Uint8Array): Uint8Array {
  const context = 40;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let at = 0, end = 0; at < bytes.length && size < SAMPLE; at++) {
    if ((bytes[at] as number) < 0x80) continue;
    const from = Math.max(end, at - context);
    for (end = at + 1; end < bytes.length && end < at + context && size + end - from < SAMPLE; end++) {
      if ((bytes[end] as number) >= 0x80) at = end;
    }
    pieces.push(bytes.subarray(from, end));
    size += end - from;
  }
  return concatBytes(pieces);
}

async function exactReading(sample: Uint8Array, encoding: string): Promise<string | undefined> {
  const codec = await codecOf(encoding);
  const text = codec.decode(sample.length < SAMPLE ? sample : sample.subarray(0, codec.wholeLength(sample)));
  return /\p{Cs}/u.test(text) ? undefined : text;
}

/** How many Latin letters are foreign to the language that fits best. */
function foreignLetters(text: string): number {
  const letters = text.toLowerCase().match(/[\xdf-\xf6\xf8-\u017f]/g) ?? [];
  return Math.min(...ALPHABETS.map((own) => letters.filter((letter) => !own.includes(letter)).length));
}

interface Reading {
  readonly encoding: string;
  readonly oddness: number;
  readonly confidence: number;
}

async function likeliestCodePage(sample: Uint8Array, pace: Pace): Promise<string | undefined> {
  const evidence = sample.filter((byte) => byte >= 0x80).length;
  const reports = (await import("chardet")).analyse(sample);
  const readings: Reading[] = [];
  for (const names of CANDIDATES) {
    await pace();
    const [encoding] = names;
    const text = await exactReading(sample, encoding);
    if (text === undefined) continue;
    const report = reports.find(({ name }) => names.some((one) => one.toLowerCase() === name.toLowerCase()));
    // The usual case spares the tables of all the others.
    const mayBeWestern = encoding === WESTERN && (evidence <= LITTLE_EVIDENCE || report === reports[0]);
    if (mayBeWestern && EVERYDAY_WESTERN.test(text)) return WESTERN;
    const oddities = count(text, ODDITY) + (encoding === WESTERN ? 0 : foreignLetters(text));
    readings.push({ encoding, oddness: oddities / evidence, confidence: report?.confidence ?? 0 });
  }
  const bound = Math.min(MOST_ODD, ...readings.map(({ oddness }) => oddness + EQUALLY_ODD));
  const beats = (a: Reading, b: Reading) =>
    a.confidence === b.confidence ? a.oddness < b.oddness : a.confidence > b.confidence + lead(evidence);
  let best: Reading | undefined;
  for (const reading of readings) {
    if (reading.oddness <= bound && (!best || beats(reading, best))) best = reading;
  }
  return best?.encoding;
}

/** Returns nothing for bytes that are best left as UTF-8. A `former` encoding wins if it still fits. */
export async function guessEncoding(
  bytes: Uint8Array,
  asUtf8: Rope,
  former: string | undefined,
  pace: Pace,
): Promise<string | undefined> {
  const start = asUtf8.slice(0, SAMPLE);
  if (bytes.includes(0)) return plainUtf16(bytes, start);
  const formerPage = former !== undefined && !isUtf16(former) ? former : undefined;
  // Each valid character beyond ASCII has more bytes than code units. Code pages make few by chance.
  const validExcess = asUtf8.byteLength - asUtf8.length;
  if (asUtf8.invalidBytes === 0) return validExcess === 0 ? formerPage : undefined;
  if (validExcess >= asUtf8.invalidBytes) return undefined;
  if (count(start, CONTROL) > start.length / 50) return undefined;
  const sample = tellingBytes(bytes);
  if (formerPage && (await exactReading(sample, formerPage))) return formerPage;
  const guess = await likeliestCodePage(sample, pace);
  // Western text makes next to none.
  return guess === WESTERN && validExcess * 8 >= asUtf8.invalidBytes ? undefined : guess;
}
