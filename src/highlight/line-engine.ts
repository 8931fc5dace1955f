/**
 * Colours by a line tokenizer. Its state is kept at checkpoints, so any range is exact from the one
 * before it. After an edit the pass resumes there and stops once it meets an old state again.
 * A stateless mode needs neither checkpoints nor a pass: it starts at the head of the line.
 */

import type { Rope } from "../text/rope.ts";
import { firstIndexWhere } from "../text/sorted.ts";
import { addDamage, type Damage } from "./damage.ts";
import type { LineMode, State } from "./line-mode.ts";
import { LineScanner, WINDOW } from "./line-scanner.ts";
import { type Range, TokenList } from "./token-list.ts";
import { sameState, startState } from "./tokenizer.ts";
import type { Token } from "./tokens.ts";

const SPACING = 2048;
/** How far before a range a guess starts. */
const LOOK_BACK = 2048;
/** A stateless mode starts at the head of the line if that is this near, and otherwise guesses. */
const LINE_REACH = 8192;

/** Places that are seldom inside a comment or a string, the surest first. */
const RESTARTS = [/\n\r?\n(?=[A-Za-z#/@[<])/, /\n(?=[A-Za-z#/@[<}])/, /\n/, /[{,] ?(?="[\w-]+":)/, /[;>]/];

interface Checkpoint {
  offset: number;
  readonly state: State;
  /** Whether scanning from the checkpoint before is known to lead here. */
  linked: boolean;
}

export class LineEngine {
  readonly #mode: LineMode;
  readonly #checkpoints: Checkpoint[];
  #text: Rope;
  /** The checkpoints up to this index are exact; later ones are left from before an edit. */
  #lastExact = 0;
  #damage: Damage | undefined;

  constructor(mode: LineMode, text: Rope) {
    this.#mode = mode;
    this.#text = text;
    this.#checkpoints = [{ offset: 0, state: startState(mode), linked: true }];
  }

  get mayRunAway(): boolean {
    return !this.#mode.isBounded;
  }

  /**
   * Returns the range whose colours may have changed, if no pass is going to report it. Lines are read only where
   * `isShown`, since each step of a large file's count would otherwise load a page.
   */
  edit(damage: Damage, text: Rope, isShown: (from: number, to: number) => boolean): Range | undefined {
    this.#text = text;
    if (!this.#mode.isStateless) {
      this.#damage = addDamage(this.#damage, damage);
      return undefined;
    }
    const { from, newTo } = damage;
    const [first, last] = [from - LINE_REACH, newTo + LINE_REACH];
    return {
      from: isShown(first, from) ? Math.max(text.lineStartAt(from), first) : first,
      to: (isShown(newTo, last + 1) ? Math.min(text.lineEndAt(newTo), last) : last) + 1,
    };
  }

  /** How far the exact pass has come. */
  get exactTo(): number {
    if (this.#mode.isStateless) return Infinity;
    this.#repair();
    return (this.#checkpoints[this.#lastExact] as Checkpoint).offset;
  }

  /** Exact before `exactTo`, and a guess beyond. */
  tokens(from: number, to: number): readonly Token[] {
    const { offset, state } = this.#startFor(from);
    const list = new TokenList(from, to);
    new LineScanner(this.#text, offset, state, list).scanTo(to);
    return list.tokens;
  }

  /** Takes the exact pass one checkpoint on, and returns the range whose colours may have changed. */
  advance(): Range {
    const from = this.exactTo;
    const checkpoints = this.#checkpoints;
    const index = this.#lastExact + 1;
    const scanner = new LineScanner(this.#text, from, (checkpoints[index - 1] as Checkpoint).state);
    const ahead = checkpoints[index]?.offset ?? Infinity;
    scanner.scanTo(ahead - from <= SPACING * 1.5 ? ahead : from + SPACING);
    const { offset, state } = scanner;
    let passed = 0;
    while ((checkpoints[index + passed]?.offset ?? Infinity) <= offset) passed++;
    const old = checkpoints.splice(index, passed, { offset, state, linked: true }).pop();
    if (!(old?.offset === offset && sameState(old.state, state))) this.#unlink(index + 1);
    while (checkpoints[this.#lastExact + 1]?.linked) this.#lastExact++;
    return { from, to: offset };
  }

  #startFor(from: number): Checkpoint {
    if (this.#mode.isStateless) {
      const offset = this.#text.lineStartAt(from);
      if (from - offset > LINE_REACH) return this.#guess(from);
      return { offset, state: startState(this.#mode), linked: false };
    }
    const isExact = from < this.exactTo;
    const checkpoints = this.#checkpoints;
    const near = checkpoints[firstIndexWhere(checkpoints, ({ offset }) => offset > from) - 1] as Checkpoint;
    return isExact || from - near.offset <= SPACING + WINDOW ? near : this.#guess(from);
  }

  #guess(before: number): Checkpoint {
    const from = before - LOOK_BACK;
    const source = this.#text.slice(from, before);
    let offset = from;
    for (const pattern of RESTARTS) {
      const found = pattern.exec(source);
      if (!found) continue;
      offset += found.index + found[0].length;
      break;
    }
    return { offset, state: startState(this.#mode), linked: false };
  }

  /** Edits only pile up their damage, so that a key does not pay for the number of checkpoints. */
  #repair(): void {
    if (!this.#damage) return;
    const { from, oldTo, newTo } = this.#damage;
    this.#damage = undefined;
    const checkpoints = this.#checkpoints;
    const lineStart = this.#text.lineStartAt(from);
    // A checkpoint within a line holds only while the line stays long and what it looked ahead at stays.
    const safe = from - lineStart > 2 * WINDOW ? from - WINDOW : lineStart;
    const first = firstIndexWhere(checkpoints, ({ offset }) => offset > safe);
    const lineEnd = this.#text.lineEndAt(newTo);
    const unsafe = oldTo + Math.max(0, Math.min(lineEnd - newTo, WINDOW));
    checkpoints.splice(first, firstIndexWhere(checkpoints, ({ offset }) => offset > unsafe) - first);
    for (let index = first; index < checkpoints.length; index++) {
      (checkpoints[index] as Checkpoint).offset += newTo - oldTo;
    }
    this.#unlink(first);
    this.#lastExact = Math.min(this.#lastExact, first - 1);
  }

  #unlink(index: number): void {
    const checkpoint = this.#checkpoints[index];
    if (checkpoint) checkpoint.linked = false;
  }
}
