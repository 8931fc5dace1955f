import type { InputEvent } from "../input/events.ts";
import type { Label } from "../screen/strip.ts";
import type { Query } from "../text/search.ts";

export const altLetter = (event: InputEvent): string | undefined =>
  event.type === "key" && event.alt && !event.ctrl ? event.key : undefined;

export const switchLabel = (key: string, name: string, on: boolean, state = on ? "on" : "off"): Label => [
  `  ${key} ${name} ${state}`,
  on ? "accent" : "faint",
];

/** Holds the two switches of a search prompt. */
export class Modes {
  #regex = false;
  #caseSensitive: boolean | undefined;

  /** Without `caseSensitive`, case is ignored until the query has a capital. */
  constructor(
    caseSensitive?: boolean,
    readonly regexLetter = "e",
  ) {
    this.#caseSensitive = caseSensitive;
  }

  query(text: string): Query {
    const letters = this.#regex ? text.replace(/\\[pP]\{.*?\}|\\./gs, "") : text;
    return {
      text,
      regex: this.#regex,
      caseSensitive: this.#caseSensitive ?? letters !== letters.toLowerCase(),
    };
  }

  uses(event: InputEvent, command: string | undefined): boolean {
    return ["c", this.regexLetter].includes(altLetter(event) ?? "") || command === "palette";
  }

  /** Tells whether the event flipped a switch. The palette's key steps through all four, for terminals with no Alt. */
  handle(event: InputEvent, command: string | undefined, text: string): boolean {
    const key = altLetter(event);
    const { caseSensitive } = this.query(text);
    if (key === "c" || (command === "palette" && this.#regex)) this.#caseSensitive = !caseSensitive;
    if (key === this.regexLetter || command === "palette") this.#regex = !this.#regex;
    return this.uses(event, command);
  }

  labels(text: string): Label[] {
    const { regex, caseSensitive } = this.query(text);
    return [
      switchLabel("Alt-C", "case", caseSensitive),
      switchLabel(`Alt-${this.regexLetter.toUpperCase()}`, "regex", regex),
    ];
  }
}
