/**
 * The colours of one text. Asking and editing are cheap whatever the file; the engines work in the
 * background and report what they correct. The line engine always answers first, and a parser takes
 * over where the language has a grammar and the text is small enough.
 */

import type { EditDiff } from "../text/edit-diff.ts";
import { messageOf } from "../text/error-message.ts";
import type { Rope } from "../text/rope.ts";
import type { Scheduler } from "../text/scheduler.ts";
import { BackgroundJob, type Steps } from "./background-job.ts";
import { damageOf } from "./damage.ts";
import type { Language } from "./languages.ts";
import type { LineEngine } from "./line-engine.ts";
import { type Block, type NewBlocks, ShownTokens } from "./shown-tokens.ts";
import type { Token } from "./tokens.ts";
import type { TreeEngine } from "./tree-engine.ts";

/** Longer texts are not parsed: a parser builds its tree in one step, which would hold up a key. */
export const PARSE_LIMIT = 128 * 1024;
/** Beyond this offset the colours stay a guess, which bounds the time and memory that a jump costs. */
export const EXACT_LIMIT = 32 * 1024 * 1024;
/** How far from an edit a guess can change. */
const GUESS_REACH = 4096;

/** Milliseconds without an edit before each kind of work starts. */
const PAUSE = { scan: 4, reparse: 30, loadGrammar: 100, parseAfresh: 500 };
/** Scrolling may pile up many blocks, but an edit has to move and check each. */
const BLOCKS = { most: 1024, whileEditing: 128 };
/** Time in a step beyond the allowance adds up, and quicker steps pay it back. At the limit an engine has failed. */
const STALL = { allowance: 20, limit: 1000 };
const RUNAWAY_MILLISECONDS = 2000;

/** A host that can stop a task lends that to its scheduler. Nothing else can end a pattern that has run away. */
export interface LimitingScheduler extends Scheduler {
  readonly limitTime?: (<T>(milliseconds: number, task: () => T) => T) | undefined;
}

type Engine = "tokenizer" | "parser";

export interface HighlightingOptions {
  readonly text: Rope;
  readonly language: Language;
  readonly scheduler: LimitingScheduler;
  /** `tokens` may now answer differently in this range of the current text. */
  onChange(from: number, to: number): void;
  /** An engine has failed and is no longer used for this text. */
  onError(message: string): void;
}

export class Highlighting {
  readonly #options: Omit<HighlightingOptions, "text">;
  readonly #shown: ShownTokens;
  readonly #job: BackgroundJob;
  #text: Rope;
  #lines: LineEngine | undefined;
  #tree: TreeEngine | undefined;
  #isOn: boolean;
  #mayParse: boolean;
  /** Which engine a failure is blamed on. */
  #working: Engine = "tokenizer";
  /** The end of what has been asked for, within the limit of exactness. */
  #horizon = 0;
  /** Where the latest edit ended. */
  #editedAt = -1;
  #stalled = 0;
  /** Reported from the background, since a failure can happen while the caller draws. */
  #failure: string | undefined;

  constructor({ text, ...options }: HighlightingOptions) {
    this.#options = options;
    this.#text = text;
    this.#isOn = options.language.loadMode !== undefined;
    this.#mayParse = options.language.loadGrammar !== undefined;
    this.#job = new BackgroundJob(options.scheduler, this.#stoppable, (error) => this.#fail(error));
    this.#shown = new ShownTokens((from, to) => this.#colour(from, to), options.onChange);
  }

  /** `text` is the result of `diff`. */
  edit(diff: EditDiff, text: Rope): void {
    const damage = damageOf(diff, text.length - this.#text.length);
    this.#text = text;
    if (!damage || !this.#isOn) return;
    const { from, oldTo, newTo } = damage;
    this.#editedAt = newTo;
    if (this.#horizon >= from) {
      this.#horizon = Math.min(Math.max(this.#horizon, oldTo) + newTo - oldTo, EXACT_LIMIT);
      // Text that a load appends has not been looked at.
      if (oldTo === from && newTo === text.length && newTo - from > GUESS_REACH) this.#horizon = from;
    }
    this.#tree?.edit(damage, text);
    this.#shown.edit(diff, damage);
    const changed = this.#lines?.edit(damage, text, (start, end) => this.#shown.covers(start, end));
    if (changed) this.#shown.markStale(changed.from, changed.to);
    if (this.#tree && text.length > PARSE_LIMIT) this.#dropTree();
    if (text.length + Math.max(0, oldTo - newTo) > EXACT_LIMIT) {
      // The exact pass does not vouch for guesses, and a large edit may move them within its reach.
      const isLarge = Math.abs(newTo - oldTo) > GUESS_REACH;
      this.#shown.markStale(from - GUESS_REACH, isLarge ? Infinity : newTo + GUESS_REACH);
    }
    if (this.#lines || this.#job.isRunning) {
      this.#job.start(this.#work(BLOCKS.whileEditing), this.#tree ? PAUSE.reparse : PAUSE.scan);
    }
  }

  /** Sorted, disjoint and non-empty tokens, clipped to the range. If it `isAlone`, the text around it is not coloured too. */
  tokens(from: number, to: number, isAlone = false): readonly Token[] {
    const { length } = this.#text;
    if (!this.#isOn) return [];
    const range = { from: Math.max(from, 0), to: Math.min(to, length) };
    try {
      return this.#shown.read(
        range.from,
        range.to,
        isAlone ? range : { from: 0, to: length },
        this.#newBlocks,
      );
    } catch (error) {
      this.#fail(error);
      return [];
    }
  }

  /** Resolves when every range asked for so far is exact. */
  settled(): Promise<void> {
    return this.#job.finished();
  }

  dispose(): void {
    this.#isOn = false;
    this.#lines = this.#tree = undefined;
    this.#job.stop();
  }

  /** Runs `task`, which throws if it has to be stopped. */
  readonly #stoppable = <T>(task: () => T): T => {
    const { scheduler } = this.#options;
    return this.#lines?.mayRunAway && scheduler.limitTime
      ? scheduler.limitTime(RUNAWAY_MILLISECONDS, task)
      : task();
  };

  /** A block that the screen asks for is coloured outside the background's slices, and so needs its own limit. */
  readonly #newBlocks: NewBlocks = {
    make: this.#stoppable,
    onMade: (block) => this.#onNewBlock(block),
  };

  #onNewBlock(block: Block): void {
    if (block.from < EXACT_LIMIT) this.#horizon = Math.max(this.#horizon, block.to);
    const isFinal = this.#tree ?? (this.#lines && this.#canScan(block, this.#lines) && !this.#wantsTree);
    if (!isFinal) this.#shown.stale.add(block);
    if (!this.#job.isRunning && (!isFinal || this.#shown.size > BLOCKS.most)) {
      this.#job.start(this.#work(BLOCKS.most));
    }
  }

  get #wantsTree(): boolean {
    return this.#mayParse && this.#text.length <= PARSE_LIMIT;
  }

  #canScan(block: Block, lines: LineEngine): boolean {
    return block.from >= EXACT_LIMIT || block.to <= lines.exactTo;
  }

  #colour(from: number, to: number): readonly Token[] {
    const scan = (start: number, end: number) =>
      this.#guarded("tokenizer", () => this.#lines?.tokens(start, end) ?? []);
    const tree = this.#tree;
    return tree ? this.#guarded("parser", () => tree.tokens(from, to, scan)) : scan(from, to);
  }

  *#work(blocks: number): Steps {
    if (this.#failure) {
      this.#options.onError(this.#failure);
      this.#failure = undefined;
      this.#options.onChange(0, Infinity);
    }
    if (!this.#isOn) return;
    if (!this.#lines) yield this.#loadLines();
    if (this.#shown.size > blocks) this.#shown.trim(blocks / 2);
    if (!this.#tree) {
      yield* this.#scan();
      if (!this.#wantsTree || this.#shown.size === 0) return;
      yield PAUSE.loadGrammar;
      yield* this.#scan();
    }
    yield* this.#parse();
    // Reusing an old tree can recover from a syntax error differently than a fresh parse does.
    if (this.#tree?.isFresh) return;
    yield PAUSE.parseAfresh;
    yield* this.#parse();
  }

  async #loadLines(): Promise<void> {
    const [{ LineEngine }, mode] = await Promise.all([
      import("./line-engine.ts"),
      this.#options.language.loadMode?.(),
    ]);
    if (!mode || !this.#isOn || this.#lines) return;
    this.#lines = new LineEngine(mode, this.#text);
  }

  *#scan(): Steps {
    const lines = this.#lines as LineEngine;
    const shown = this.#shown;
    // What was shown before the mode had loaded, or is being typed, gets a guess ahead of the exact pass.
    const wantsGuess = (block: Block) =>
      block.tokens.length === 0
        ? block.to > GUESS_REACH
        : block.from <= this.#editedAt && this.#editedAt <= block.to && !this.#canScan(block, lines);
    for (const block of [...shown.stale].filter(wantsGuess)) {
      shown.refresh(block);
      shown.stale.add(block);
      yield;
    }
    for (;;) {
      let ready: Block | undefined;
      for (const block of shown.stale) if (!ready && this.#canScan(block, lines)) ready = block;
      if (ready) shown.refresh(ready);
      else if (shown.stale.size > 0 || lines.exactTo < Math.min(this.#horizon, this.#text.length)) {
        const { from, to } = this.#guarded("tokenizer", () => lines.advance());
        shown.markStale(from, to);
      } else return;
      yield;
    }
  }

  *#parse(): Steps {
    this.#working = "parser";
    let tree = this.#tree;
    if (!tree) {
      const { loadGrammar } = this.#options.language;
      yield* loadParsing();
      yield Promise.all([import("./tree-engine.ts"), loadGrammar?.()]).then(([{ TreeEngine }, grammar]) => {
        tree = grammar && new TreeEngine(grammar, this.#text);
      });
    }
    const steps = (tree as TreeEngine).parse();
    for (;;) {
      const step = this.#guarded("parser", () => steps.next());
      if (step.done) break;
      yield step.value;
    }
    const lines = this.#lines as LineEngine;
    while (tree?.needsLines && lines.exactTo < this.#text.length) {
      this.#guarded("tokenizer", () => lines.advance());
      yield;
    }
    this.#tree = tree;
    this.#shown.markStale(0, Infinity);
    for (const block of this.#shown.stale) {
      this.#shown.refresh(block);
      yield;
    }
  }

  #guarded<T>(engine: Engine, work: () => T): T {
    const outer = this.#working;
    this.#working = engine;
    const { scheduler } = this.#options;
    const start = scheduler.now();
    const result = work();
    this.#stalled = Math.max(0, this.#stalled + scheduler.now() - start - STALL.allowance);
    if (this.#stalled > STALL.limit) throw new Error("it is too slow on this text");
    this.#working = outer;
    return result;
  }

  #dropTree(): void {
    this.#tree = undefined;
    this.#shown.markStale(0, Infinity);
  }

  /** A failed parser leaves the line engine; a failed tokenizer leaves plain text. */
  #fail(error: unknown): void {
    const message = `the ${this.#options.language.name} ${this.#working} failed (${messageOf(error)})`;
    if (this.#working === "tokenizer") this.#isOn = false;
    this.#mayParse = false;
    this.#stalled = 0;
    this.#dropTree();
    this.#failure = `${this.#isOn ? "Simpler" : "No"} colours: ${message}`;
    this.#job.start(this.#work(BLOCKS.most));
  }
}

/** One module at a time, so that keys get their turn in between. */
function* loadParsing(): Steps {
  yield import("@lezer/common");
  yield import("@lezer/lr");
  yield import("@lezer/highlight");
}
