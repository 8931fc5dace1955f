/** Reads a sample in each legacy encoding, and takes the reading that is least surprising as writing. */

import { concatBytes } from "./bytes.ts";
import { MULTI_BYTE_ENCODINGS } from "./format.ts";
import { isLatin } from "./language-model.ts";
import { CANDIDATES, type Candidate, WESTERN } from "./legacy-candidates.ts";
import { legacyCodec } from "./legacy-codec.ts";
import type { Pace } from "./part-decoder.ts";
import { neighbourBits, wordBits } from "./surprise.ts";
import { MAX_WORD_BYTES, type Sample } from "./telling-words.ts";

/** A reading that takes more than this for each byte is no writing. Random bytes take about ten. */
const MAX_BITS_PER_BYTE = 8.5;
/** One word or sign may be as odd as it likes. */
const SPARE_BITS = 20;
/** A NUL speaks against text, so beside one the reading must be better, with nothing to spare. */
const MAX_BITS_PER_BYTE_WITH_NUL = 7.5;
/** A reading that takes less than this for each byte is not East Asian text read wrongly. */
const FLUENT_BITS_PER_BYTE = 4.5;
/** The neighbours can make up for about this much. */
const MAX_NEIGHBOUR_GAIN = 50;
/** One odd letter is likelier a Western name than another code page. This lean fades quickly with more. */
const WESTERN_LEAN_BITS = 6;
/** A handful of everyday accented letters, such as "äöüß", makes no word and is Western all the same. */
const HANDFUL = /^[à-ïñ-öø-üßÀÁÄÅÆÇÈÉÑÖØÜ]{1,16}$/;
const HANDFUL_LEAN_BITS = 28;
const NEWLINE = Uint8Array.of(0x0a);

export function readWords({ words }: Sample, encoding: string): string[] {
  const codec = legacyCodec(encoding);
  const whole = words.map((word) =>
    word.length < MAX_WORD_BYTES ? word : word.subarray(0, codec.wholeLength(word)),
  );
  return codec.decode(concatBytes(whole.flatMap((word) => [word, NEWLINE]))).split("\n", words.length);
}

/** How many bits a reading must gain over the Western one. `evidence` is the sample's bytes beyond ASCII. */
function handicap({ encoding, rarity, languages }: Candidate, evidence: Uint8Array): number {
  if (encoding === WESTERN) return 0;
  const bits = rarity + WESTERN_LEAN_BITS / evidence.length ** 2;
  if (languages.some(isLatin)) return bits;
  return HANDFUL.test(legacyCodec(WESTERN).decode(evidence)) ? bits + HANDFUL_LEAN_BITS : bits;
}

/** Returns nothing if no reading looks like writing. */
export async function likeliestEncoding(
  sample: Sample,
  hasNul: boolean,
  pace: Pace,
): Promise<string | undefined> {
  const bytes = concatBytes(sample.words);
  const evidence = bytes.filter((byte) => byte >= 0x80);
  // The space after a word is paid for too.
  const size = bytes.length + sample.words.length;
  const bitsOfNeighbours = neighbourBits(sample.neighbours);
  const maxBits = hasNul ? size * MAX_BITS_PER_BYTE_WITH_NUL : size * MAX_BITS_PER_BYTE + SPARE_BITS;
  let best: string | undefined;
  let fewestBits = maxBits;
  let isFluent = false;
  for (const candidate of CANDIDATES) {
    const { encoding, languages } = candidate;
    const isMultiByte = MULTI_BYTE_ENCODINGS.includes(encoding);
    // The multi-byte tables are slow to load, which a text that already reads well is spared.
    if (isMultiByte && isFluent) continue;
    await pace();
    const handicapBits = handicap(candidate, evidence);
    const limit = Math.min(maxBits, fewestBits + MAX_NEIGHBOUR_GAIN - handicapBits);
    const totals = limit > 0 && wordBits(readWords(sample, encoding), languages, limit);
    if (!totals) continue;
    const inEach = languages.map((language, at) => (totals[at] as number) + bitsOfNeighbours(language));
    const bits = handicapBits + Math.min(...inEach);
    if (bits >= fewestBits) continue;
    best = encoding;
    fewestBits = bits;
    isFluent = !isMultiByte && bits < size * FLUENT_BITS_PER_BYTE;
  }
  return best;
}
