/**
 * An outline is a row of character sets that every match of a pattern holds, as `\d+\.\d{3}` holds digits, a dot and
 * three digits. The kernels find it in bytes by the Shift-And method, several times as fast as a regex runs on text.
 */

import type { AST } from "@eslint-community/regexpp";
import { encode } from "../../text/utf8.ts";
import type { Outline } from "./kernels.ts";

/** Each step is one bit of a word. */
const MAX_STEPS = 32;
/** Groups that repeat inside one another are spelled out no further than this. */
const MAX_SPELLED_OUT = 256;
const LINE_FEED = 0x0a;
/** In any case, "k" matches the Kelvin sign and "s" the long s. No other ASCII matches what is not ASCII. */
const LIKE_ASCII = ["\u212a", "\u017f"];
const ASCII = Array.from({ length: 0x80 }, (_, byte) => byte);
const BEYOND_ASCII = ASCII.map((byte) => byte + 0x80);

type OneCharacter = AST.Character | AST.CharacterSet | AST.CharacterClass;

interface Step {
  /** The step's characters are made of these bytes. */
  readonly bytes: readonly number[];
  readonly repeats?: boolean;
}

/** A hole stands for text of which nothing is known. */
type Steps = (Step | undefined)[];

function isAscii(node: AST.Node): boolean {
  if (node.type === "Character") return node.value < 0x80;
  if (node.type === "CharacterClassRange") return isAscii(node.max);
  if (node.type === "CharacterSet") return (node.kind === "digit" || node.kind === "word") && !node.negate;
  return node.type === "CharacterClass" && !node.negate && node.elements.every(isAscii);
}

/** A set that takes a line feed gives no step, since it may also take a CRLF, and an outline stays in its line. */
function stepFor(node: OneCharacter, flags: string): Step | undefined {
  const pattern = new RegExp(node.raw, flags);
  const ascii = ASCII.filter((byte) => pattern.test(String.fromCharCode(byte)));
  if (ascii.includes(LINE_FEED)) return undefined;
  const others = isAscii(node)
    ? encode(LIKE_ASCII.filter((each) => pattern.test(each)).join(""))
    : BEYOND_ASCII;
  return { bytes: [...ascii, ...others] };
}

const isOneCharacter = (node: AST.Node): node is OneCharacter =>
  node.type === "Character" || node.type === "CharacterSet" || node.type === "CharacterClass";

function repeated({ element, min, max }: AST.Quantifier, flags: string): Steps {
  const once = stepsOf(element, flags);
  const times = Math.min(min, MAX_STEPS);
  const steps = Array.from({ length: times }, () => once).flat();
  if (times === max) return steps;
  const last = steps.at(-1);
  return last && isOneCharacter(element) ? steps.with(-1, { ...last, repeats: true }) : [...steps, undefined];
}

function stepsOf(node: AST.Element | AST.Pattern, flags: string): Steps {
  if (isOneCharacter(node)) return [stepFor(node, flags)];
  if (node.type === "Assertion") return [];
  if (node.type === "Quantifier") return repeated(node, flags);
  const [only, other] = "alternatives" in node ? node.alternatives : [];
  if (!only || other) return [undefined];
  const steps = only.elements.flatMap((element) => stepsOf(element, flags));
  return steps.length > MAX_SPELLED_OUT ? [...steps.slice(0, MAX_SPELLED_OUT), undefined] : steps;
}

/** More steps, and smaller sets, rule out more text. */
const rarity = (steps: readonly Step[]): number =>
  steps.reduce((sum, { bytes }) => sum + Math.log(256 / (bytes.length + 1)), 0);

export function outlineOf(pattern: AST.Pattern, caseSensitive: boolean): Outline | undefined {
  const rows: Step[][] = [[]];
  for (const step of stepsOf(pattern, caseSensitive ? "u" : "iu")) {
    const row = rows.at(-1) as Step[];
    if (!step) rows.push([]);
    else if (row.length < MAX_STEPS) row.push(step);
  }
  const steps = rows.reduce((best, row) => (rarity(row) > rarity(best) ? row : best));
  if (steps.length === 0) return undefined;
  const outline = { enters: new Int32Array(256), stays: new Int32Array(256), last: 1 << (steps.length - 1) };
  steps.forEach(({ bytes, repeats }, index) => {
    for (const byte of bytes) {
      (outline.enters[byte] as number) |= 1 << index;
      // A byte that continues a character may also stand alone in damaged text, so it does both.
      if (repeats || byte >> 6 === 0b10) (outline.stays[byte] as number) |= 1 << index;
    }
  });
  return outline;
}
