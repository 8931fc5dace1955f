/**
 * An outline is a row of character sets that every match of a pattern holds, as `\d+\.\d{3}` holds digits, a dot and
 * three digits. Alternatives give a row each. The kernels find it in bytes by the Shift-And method, several times as
 * fast as a regex runs on text.
 */

import type { AST } from "@eslint-community/regexpp";
import { encode } from "../../text/utf8.ts";
import type { Outline } from "./kernels.ts";

/** Each step is one bit of a word. */
const MAX_STEPS = 32;
/** More rows would each have too few steps to rule out much. */
const MAX_ROWS = 8;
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

/** Every match holds one of these rows. */
type Rows = readonly (readonly Step[])[];

/** A hole is text that no single row describes. */
interface Hole {
  readonly rows: Rows;
}

type Steps = (Step | Hole)[];

const UNKNOWN: Hole = { rows: [[]] };

function isAscii(node: AST.Node): boolean {
  if (node.type === "Character") return node.value < 0x80;
  if (node.type === "CharacterClassRange") return isAscii(node.max);
  if (node.type === "CharacterSet") return (node.kind === "digit" || node.kind === "word") && !node.negate;
  return node.type === "CharacterClass" && !node.negate && node.elements.every(isAscii);
}

/** A set that takes a line feed gives no step, since it may also take a CRLF, and an outline stays in its line. */
function stepFor(node: OneCharacter, flags: string): Step | Hole {
  const pattern = new RegExp(node.raw, flags);
  const ascii = ASCII.filter((byte) => pattern.test(String.fromCharCode(byte)));
  if (ascii.includes(LINE_FEED)) return UNKNOWN;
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
  return last && isOneCharacter(element) ? steps.with(-1, { ...last, repeats: true }) : [...steps, UNKNOWN];
}

function stepsOf(node: AST.Element | AST.Pattern, flags: string): Steps {
  if (isOneCharacter(node)) return [stepFor(node, flags)];
  if (node.type === "Assertion") return [];
  if (node.type === "Quantifier") return repeated(node, flags);
  if (!("alternatives" in node)) return [UNKNOWN];
  const each = node.alternatives.map(({ elements }) =>
    elements.flatMap((element) => stepsOf(element, flags)),
  );
  if (each.length > 1) return [{ rows: each.flatMap(rarestRows) }];
  const steps = each.flat();
  return steps.length > MAX_SPELLED_OUT ? [...steps.slice(0, MAX_SPELLED_OUT), UNKNOWN] : steps;
}

/** Estimates the share of all places at which a row starts. More steps, and smaller sets, rule out more text. */
const frequency = (rows: Rows): number =>
  rows.reduce((sum, row) => sum + row.reduce((share, { bytes }) => (share * (bytes.length + 1)) / 256, 1), 0);

function rarestRows(steps: Steps): Rows {
  let row: Step[] = [];
  const choices: Rows[] = [[row]];
  for (const step of steps) {
    if ("bytes" in step) row.push(step);
    else {
      row = [];
      choices.push(step.rows, [row]);
    }
  }
  return choices
    .filter((rows) => rows.length <= MAX_ROWS)
    .map((rows) => rows.map((each) => each.slice(0, Math.floor(MAX_STEPS / rows.length))))
    .reduce((best, rows) => (frequency(rows) < frequency(best) ? rows : best), UNKNOWN.rows);
}

export function outlineOf(pattern: AST.Pattern, caseSensitive: boolean): Outline | undefined {
  const rows = rarestRows(stepsOf(pattern, caseSensitive ? "u" : "iu"));
  if (rows === UNKNOWN.rows) return undefined;
  const outline = { enters: new Int32Array(256), stays: new Int32Array(256), last: 0 };
  let end = 0;
  for (const row of rows) {
    end += row.length;
    outline.last |= 1 << (end - 1);
  }
  rows.flat().forEach(({ bytes, repeats }, index) => {
    for (const byte of bytes) {
      (outline.enters[byte] as number) |= 1 << index;
      // A byte that continues a character may also stand alone in damaged text, so it does both.
      if (repeats || byte >> 6 === 0b10) (outline.stays[byte] as number) |= 1 << index;
    }
  });
  return outline;
}
