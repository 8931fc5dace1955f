/**
 * Expands a snippet in the protocol's syntax. What does not fit the syntax is plain text.
 *
 * Rejected: applying a transform, which would run a server's regular expression in the editor. Its value goes in as
 * it is.
 */

import type { Extent } from "../text/motions.ts";
import { ServerFault } from "./program.ts";

/** Reading a snippet with many unclosed parts costs the square of its length. */
const MAX_SOURCE_LENGTH = 20_000;
const MAX_DEPTH = 16;
/** Beyond these, a snippet's stops are plain text, and a repeated stop is left empty. */
const MAX_STOPS = 500;
const MAX_LENGTH = 100_000;

export interface Stop {
  /** A stop that occurs several times is typed in all places at once. */
  readonly ranges: readonly Extent[];
  readonly choices: readonly string[];
}

export interface Expansion {
  readonly text: string;
  /** They are in the order of the visit. The last is where the cursor ends, and is never missing. */
  readonly stops: readonly Stop[];
}

export interface Surroundings {
  /** Gives undefined for a name that is no variable. */
  variable(name: string): string | undefined;
  /** A line break becomes this, which may end in indentation. */
  readonly newLine: string;
  /** A tab at the start of a line becomes this. */
  readonly level: string;
}

interface Field {
  /** This is a stop's number or a variable's name. */
  readonly name: string;
  readonly content: readonly Part[];
  readonly choices: readonly string[];
}
type Part = string | Field;

const HEAD =
  /\$(?:(\d+|[a-z_]\w*)|\{(\d+|[a-z_]\w*)(?:(:)|\}|\|((?:[^\\|]|\\.)*)\|\}|\/(?:[^\\/]|\\.)*\/(?:\$\{[^}]*\}|\$(?!\{)|[^\\/$]|\\.)*\/\w*\}))/isy;

function parse(source: string): Part[] {
  // The first of these is the snippet itself, and the others are placeholders that are still open.
  const open: { head: string; name: string; content: Part[] }[] = [{ head: "", name: "", content: [] }];
  const add = (part: Part) => open.at(-1)?.content.push(part);
  for (let at = 0; at < source.length; ) {
    HEAD.lastIndex = at;
    const [head, bare, braced, colon, options] = (open.length <= MAX_DEPTH && HEAD.exec(source)) || [];
    const name = bare ?? braced ?? "";
    const isEscape = source[at] === "\\" && /[$}\\]/.test(source.charAt(at + 1));
    if (head && colon) open.push({ head, name, content: [] });
    else if (head) {
      const choices = (options?.match(/(?:[^\\,]|\\.)+/gs) ?? []).map((each) =>
        each.replace(/\\([$}\\,|])/g, "$1"),
      );
      add({ name, content: choices.slice(0, 1), choices });
    } else if (source[at] === "}" && open.length > 1)
      add({ ...(open.pop() as (typeof open)[0]), choices: [] });
    else add(source.charAt(isEscape ? at + 1 : at));
    at += head?.length ?? (isEscape ? 2 : 1);
  }
  return open.flatMap(({ head, content }) => [...head, ...content]);
}

const isStop = ({ name }: Field) => /^\d/.test(name);

function* fieldsIn(parts: readonly Part[]): Generator<Field> {
  for (const part of parts) {
    if (typeof part === "string") continue;
    yield part;
    yield* fieldsIn(part.content);
  }
}

class Expander {
  text = "";
  readonly stops = new Map<number, { ranges: Extent[]; choices: readonly string[] }>();
  /** A stop has the same text in all its places, which is that of the first to have one. */
  readonly #defaults = new Map<number, Field>();
  readonly #entered = new Set<number>();
  #placesLeft = MAX_STOPS;
  #lastNumber = 0;
  #isAtLineStart = false;

  constructor(
    parts: readonly Part[],
    readonly surroundings: Surroundings,
  ) {
    for (const field of [...fieldsIn(parts)].filter(isStop)) {
      const number = Number(field.name);
      this.#lastNumber = Math.max(this.#lastNumber, number);
      if (field.content.length > 0 && !this.#defaults.has(number)) this.#defaults.set(number, field);
    }
    this.#write(parts);
  }

  #write(parts: readonly Part[]): void {
    for (const part of parts) {
      if (typeof part === "string") for (const character of part) this.#writeCharacter(character);
      else if (isStop(part)) this.#writeStop(Number(part.name), part);
      else this.#writeVariable(part);
    }
  }

  #writeCharacter(character: string): void {
    const { newLine, level } = this.surroundings;
    const isLevel = character === "\t" && this.#isAtLineStart;
    this.text += character === "\n" ? newLine : isLevel ? level : character;
    this.#isAtLineStart = character === "\n" || isLevel;
  }

  #writeStop(number: number, field: Field): void {
    // A stop within itself would never end.
    if (this.#entered.has(number)) return;
    const hasRoom = this.#placesLeft-- > 0 && this.text.length < MAX_LENGTH;
    const { content, choices } = (hasRoom && this.#defaults.get(number)) || field;
    const from = this.text.length;
    this.#entered.add(number);
    this.#write(content);
    this.#entered.delete(number);
    if (!hasRoom) return;
    const stop = this.stops.get(number) ?? { ranges: [], choices };
    stop.ranges.push({ from, to: this.text.length });
    this.stops.set(number, stop);
  }

  /** A name that is no variable becomes a stop of its own. */
  #writeVariable(field: Field): void {
    const value = this.surroundings.variable(field.name);
    if (value) this.text += value;
    else if (value === "" || field.content.length > 0) this.#write(field.content);
    else this.#writeStop(++this.#lastNumber, { ...field, content: [field.name] });
  }
}

/** With `isSnippet` false, the source is plain text, and only its lines are fitted to the surroundings. */
export function expand(source: string, isSnippet: boolean, surroundings: Surroundings): Expansion {
  if (isSnippet && source.length > MAX_SOURCE_LENGTH)
    throw new ServerFault(`sent a snippet of more than ${MAX_SOURCE_LENGTH} characters`);
  const lines = source.replace(/\r\n?/g, "\n");
  const { text, stops } = new Expander(isSnippet ? parse(lines) : [lines], surroundings);
  const last = stops.get(0) ?? { ranges: [{ from: text.length, to: text.length }], choices: [] };
  stops.delete(0);
  return { text, stops: [...[...stops].sort(([a], [b]) => a - b).map(([, stop]) => stop), last] };
}
