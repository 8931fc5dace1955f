/** This chooses what the kernels look for: of all that a query requires, what is rarest in a sample of the file. */

import type { Query } from "../../text/search.ts";
import type { Kernels, Needle, ProbedNeedle } from "./kernels.ts";
import { exactNeedle, needleFor } from "./needles.ts";
import { type Choice, factsOf, type PatternFacts } from "./pattern-facts.ts";

const MAX_CHOICES = 8;
/** Looking for an outline costs about as much as running a regex on this share of the text. */
const OUTLINE_COST = 1 / 3;

/** Every match holds a needle of each list. The lists with the longest needles come first. */
function needleChoices(required: readonly Choice[], caseSensitive: boolean): Needle[][] {
  const shortest = (needles: Needle[]) => Math.min(...needles.map(({ values }) => values.length));
  return required
    .map((choice) => choice.map((text) => needleFor(text, caseSensitive)))
    .filter((needles) => shortest(needles) > 0)
    .sort((a, b) => shortest(b) - shortest(a))
    .slice(0, MAX_CHOICES);
}

function withProbes(needle: Needle, counts: Uint32Array): ProbedNeedle {
  const { values, masks } = needle;
  const frequency = Array.from(values, (value, at) =>
    counts.reduce((sum, count, byte) => ((byte | (masks[at] as number)) === value ? sum + count : sum), 1),
  );
  const rarest = (cost: (at: number) => number) =>
    frequency.reduce((best, _, at) => (cost(at) < cost(best) ? at : best), 0);
  const first = rarest((at) => frequency[at] as number);
  // Neighbours tend to occur together, so a byte further away rules out more.
  const penalty = (at: number) =>
    at === first ? Number.POSITIVE_INFINITY : Math.abs(at - first) === 1 ? 4 : 1;
  return { ...needle, probes: [first, rarest((at) => (frequency[at] as number) * penalty(at))] };
}

/** Sets the list of needles that the fewest lines hold in `sample`, which is the start of the kernels' buffer. */
function setRarestNeedles(kernels: Kernels, choices: readonly Needle[][], sample: Uint8Array): void {
  const counts = new Uint32Array(256);
  for (let at = 0; at < sample.length; at++) (counts[sample[at] as number] as number)++;
  const probed = choices.map((needles) => needles.map((needle) => withProbes(needle, counts)));
  const linesWith = (needle: ProbedNeedle) => {
    kernels.setNeedles([needle]);
    return kernels.count(0, sample.length).lines;
  };
  const lines = probed.map((needles) => needles.reduce((sum, needle) => sum + linesWith(needle), 0));
  kernels.setNeedles(probed[lines.indexOf(Math.min(...lines))] as ProbedNeedle[]);
}

/** A sieve lets the kernels pass over text in which a query has no match. */
export class Sieve {
  readonly facts: PatternFacts;
  readonly exact: Needle | undefined;
  readonly #choices: readonly Needle[][];
  #usesAsciiNeedles = false;

  constructor(query: Query) {
    this.facts = factsOf(query);
    this.exact = exactNeedle(query);
    this.#choices = this.exact ? [[this.exact]] : needleChoices(this.facts.required, query.caseSensitive);
  }

  get passesAll(): boolean {
    return this.#choices.length === 0 && !this.facts.outline;
  }

  /** ASCII has the same bytes in every legacy encoding, so a file without such needles has no match in any. */
  get fitsAnyEncoding(): boolean {
    return this.#usesAsciiNeedles;
  }

  /** Has the kernels look for what is quickest in `sample`, which is the start of their buffer. */
  set(kernels: Kernels, sample: Uint8Array): void {
    const { outline } = this.facts;
    const choices = this.#choices;
    const passed = () => kernels.decodeLinesWithNeedle(0, sample.length).length;
    if (outline) kernels.setOutline(outline);
    if (choices.length === 0) return;
    const outlineCost = outline ? passed() + sample.length * OUTLINE_COST : Infinity;
    setRarestNeedles(kernels, choices, sample);
    const usesOutline = outline !== undefined && outlineCost < passed();
    if (usesOutline) kernels.setOutline(outline);
    this.#usesAsciiNeedles =
      !usesOutline && choices.flat().every(({ values }) => values.every((byte) => byte < 0x80));
  }
}
