import type { LineSign } from "../../editor/extension.ts";
import type { Sign } from "../../screen/gutter.ts";
import type { Mark } from "../../screen/row-painter.ts";
import { atOnce, narrow, type Ranges } from "../../text/common-ends.ts";
import type { Extent } from "../../text/motions.ts";
import { ADDED, type ChangedWords, changedWords, MAX_WORDS_LENGTH, REMOVED } from "../../ui/changed-words.ts";
import type { Alignment, Hunk, Side } from "./alignment.ts";

const LOOKS = { left: REMOVED, right: ADDED };
const BLANK: Sign = [" ", "line-number"];
/** A blank hides the signs of other baselines, by which an equal line would seem to differ. */
const PRIORITIES = { hunk: 1, blank: -1 };
const REMEMBERED_WORDS = 256;

/** A key changes one hunk, so the words of the others are remembered by their texts. */
export class WordCache {
  readonly #known = new Map<string, ChangedWords | undefined>();

  get(old: string, now: string): ChangedWords | undefined {
    const key = `${old.length} ${old}${now}`;
    if (this.#known.has(key)) return this.#known.get(key);
    if (this.#known.size >= REMEMBERED_WORDS) this.#known.clear();
    const words = changedWords(old, now);
    this.#known.set(key, words);
    return words;
  }
}

/** Says what is drawn on either side of one state of a difference. */
export class Look {
  constructor(
    readonly alignment: Alignment,
    readonly words: WordCache,
  ) {}

  bands(side: Side, visible: Extent): Mark[] {
    return Array.from(this.alignment.hunksIn(side, visible), ({ [side]: { from, to } }) => ({
      from,
      to,
      role: LOOKS[side].band,
    }));
  }

  signs(side: Side, visible: Extent): LineSign[] {
    const text = this.alignment.texts[side];
    const bands = this.bands(side, visible);
    const signs: LineSign[] = [];
    for (
      let at: number | undefined = text.lineStartAt(visible.from);
      at !== undefined && at <= visible.to;
      at = text.nextLineStart(at)
    ) {
      const start = at;
      const differs = bands.some(({ from, to }) => from <= start && start < to);
      signs.push(
        differs
          ? { at, sign: LOOKS[side].sign, priority: PRIORITIES.hunk }
          : { at, sign: BLANK, priority: PRIORITIES.blank },
      );
    }
    return signs;
  }

  /** A hunk that is too large to be compared as a whole is compared line by line, as far as it is in view. */
  marks(side: Side, visible: Extent): Mark[] {
    const text = this.alignment.texts[side];
    const found: Extent[] = [];
    for (const hunk of this.alignment.hunksIn(side, visible)) {
      if (hunk.left.from === hunk.left.to || hunk.right.from === hunk.right.to) continue;
      const whole = this.#wordsIn(side, hunk.ranges);
      if (whole) found.push(...whole);
      else {
        const { first, end } = hunk[side];
        const beyond = Math.min(end, text.lineOf(visible.to) + 1);
        for (let line = Math.max(first, text.lineOf(visible.from)); line < beyond; line++)
          found.push(...this.#wordsOfPair(side, hunk, line - first));
      }
    }
    return found.map((range) => ({ ...range, role: LOOKS[side].word }));
  }

  #wordsIn(side: Side, { from, to, afterFrom, afterTo }: Ranges): Extent[] | undefined {
    const { left, right } = this.alignment.texts;
    if (to - from + afterTo - afterFrom > MAX_WORDS_LENGTH) return undefined;
    const words = this.words.get(left.slice(from, to), right.slice(afterFrom, afterTo));
    const origin = side === "left" ? from : afterFrom;
    return words?.[side === "left" ? "removed" : "added"].map((word) => ({
      from: word.from + origin,
      to: word.to + origin,
    }));
  }

  /** Of lines that are too long or too unlike, all is marked from the first difference to the last. */
  #wordsOfPair(side: Side, hunk: Hunk, index: number): Extent[] {
    const { left, right } = this.alignment.texts;
    const [line, afterLine] = [hunk.left.first + index, hunk.right.first + index];
    if (line >= hunk.left.end || afterLine >= hunk.right.end) return [];
    const pair = {
      from: left.lineStart(line),
      to: left.lineStart(line + 1),
      afterFrom: right.lineStart(afterLine),
      afterTo: right.lineStart(afterLine + 1),
    };
    const words = this.#wordsIn(side, pair);
    if (words) return words;
    const middle = atOnce(narrow(left, right, pair));
    return (
      this.#wordsIn(side, middle) ?? [
        side === "left" ? middle : { from: middle.afterFrom, to: middle.afterTo },
      ]
    );
  }
}
