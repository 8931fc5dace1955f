import type { Language } from "./language-model.ts";

export interface Candidate {
  readonly encoding: string;
  /** How many bits of evidence it takes to prefer this encoding to the usual one. */
  readonly rarity: number;
  readonly languages: readonly Language[];
}

export const WESTERN = "windows-1252";

const CENTRAL: readonly Language[] = ["pl", "cs", "sk", "hu", "sl", "hr", "ro"];
const CYRILLIC: readonly Language[] = ["ru", "uk", "be", "bg", "sr", "mk"];

/** The legacy encodings that are guessed. Of two that read a text alike, the earlier one is named. */
export const CANDIDATES: readonly Candidate[] = [
  {
    encoding: WESTERN,
    rarity: 0,
    languages: ["en", "fr", "de", "es", "pt", "it", "nl", "ca", "sv", "da", "nb", "fi", "is", "et"],
  },
  { encoding: "windows-1250", rarity: 6, languages: CENTRAL },
  { encoding: "iso-8859-2", rarity: 7, languages: CENTRAL },
  { encoding: "windows-1254", rarity: 7, languages: ["tr"] },
  { encoding: "windows-1257", rarity: 9, languages: ["lt", "lv", "et"] },
  { encoding: "windows-1258", rarity: 13, languages: ["vi"] },
  { encoding: "windows-1251", rarity: 8, languages: CYRILLIC },
  { encoding: "koi8-r", rarity: 11, languages: ["ru", "bg"] },
  { encoding: "koi8-u", rarity: 12, languages: ["uk", "ru"] },
  { encoding: "cp866", rarity: 12, languages: ["ru", "uk", "be", "bg"] },
  { encoding: "iso-8859-5", rarity: 14, languages: CYRILLIC },
  { encoding: "cp855", rarity: 17, languages: CYRILLIC },
  { encoding: "windows-1253", rarity: 11, languages: ["el"] },
  { encoding: "iso-8859-7", rarity: 12, languages: ["el"] },
  { encoding: "windows-1255", rarity: 11, languages: ["he"] },
  { encoding: "windows-1256", rarity: 11, languages: ["ar", "fa"] },
  { encoding: "iso-8859-6", rarity: 14, languages: ["ar"] },
  { encoding: "windows-874", rarity: 12, languages: ["th"] },
  // The East Asian encodings have the Russian alphabet too.
  { encoding: "gbk", rarity: 8, languages: ["zh_CN", "zh_TW", "ru"] },
  { encoding: "gb18030", rarity: 9, languages: ["zh_CN", "zh_TW"] },
  { encoding: "shift_jis", rarity: 8, languages: ["ja", "ru"] },
  { encoding: "euc-jp", rarity: 10, languages: ["ja"] },
  { encoding: "euc-kr", rarity: 9, languages: ["ko", "ru"] },
  { encoding: "big5", rarity: 9, languages: ["zh_TW"] },
];
