/**
 * Picks the terminal's replies out of its input, and keeps one that a slow link has divided from being typed.
 *
 * Rejected: longer waits in `InputParser`, which cannot know that a reply is due and would delay Esc for all.
 */

import type { InputEvent } from "../input/events.ts";
import { InputReader } from "./input-reader.ts";

const ESC = 0x1b;

/** These are a colour (OSC 11), a setting or capability (DCS), and device attributes (CSI). */
const REPLY = /\x1b(?:\]11;[\w:/#]*(?:\x07|\x1b\\)|P[01][$+]r[\w:;=]*\x1b\\|\[[?>][\d;]*c)/g;
/** This is any beginning of those, at the end of the input. */
const UNFINISHED =
  /\x1b(?:\](?:1(?:1(?:;[\da-fA-Frg:/#]{0,32}\x1b?)?)?)?|P(?:[01](?:[$+](?:r[\da-fA-F:;=m]{0,64}\x1b?)?)?)?|\[(?:[?>][\d;]{0,96})?)?$/;
/** A beginning up to this long is also Esc or an Alt key. */
const LONGEST_KEY = 2;
const HOLD_MILLISECONDS = 200;

const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
const bytesOf = (text: string) => Buffer.from(text, "latin1");

export class ReplyReader extends InputReader {
  /** Replies are looked for only while this is set. The parser still swallows a whole one at any time. */
  onReply: ((reply: string) => void) | undefined;
  /** The input so far ends in this beginning of a reply. */
  #unfinished = "";
  /** This says what a silence has done to that beginning: nothing, or made a key of it. */
  #silence: "none" | "waited-out" | "made-a-key" = "none";
  /** This character came after the Esc key, and only the next one tells whether it was typed. */
  #held = "";

  override get timeout(): number | undefined {
    if (this.#held) return HOLD_MILLISECONDS;
    return this.#silence === "waited-out" && this.onReply ? undefined : super.timeout;
  }

  override read(bytes: Uint8Array): InputEvent[] {
    const [before, silence, held] = [this.#unfinished, this.#silence, this.#held];
    this.#forget();
    if (before === "" && !(this.onReply && bytes.includes(ESC))) return super.read(bytes);
    const text = before + held + textOf(bytes);
    const unfinished = UNFINISHED.exec(text)?.[0] ?? "";
    const goesOn = unfinished === text || text.search(REPLY) === 0;
    if (this.onReply) this.#unfinished = unfinished;
    const replies = [...text.matchAll(REPLY)];
    for (const [reply] of replies) this.onReply?.(reply);
    if (silence === "none") {
      const edges = replies.flatMap(({ index, 0: reply }) => [index, index + reply.length]);
      return this.#readApart(
        bytes,
        edges.map((edge) => edge - before.length),
      );
    }
    if (silence === "waited-out") return [...(goesOn ? [] : super.flush()), ...super.read(bytes)];
    if (!goesOn) return super.read(bytesOf(text.slice(before.length)));
    if (text.length > LONGEST_KEY) return super.read(bytesOf(text));
    [this.#unfinished, this.#silence, this.#held] = [before, silence, text.slice(before.length)];
    return [];
  }

  override flush(): InputEvent[] {
    const held = this.#held;
    if (held) {
      this.#forget();
      return super.read(bytesOf(held));
    }
    if (!this.onReply) this.#forget();
    else if (this.#unfinished.length > LONGEST_KEY) {
      this.#silence = "waited-out";
      return [];
    } else if (this.#unfinished) this.#silence = "made-a-key";
    return super.flush();
  }

  /** A paste without marks is known by a read that holds only text, so a reply must not share its read. */
  #readApart(bytes: Uint8Array, edges: readonly number[]): InputEvent[] {
    const starts = [...new Set([0, ...edges])].filter((edge) => edge >= 0 && edge < bytes.length);
    return starts.flatMap((start, index) => super.read(bytes.subarray(start, starts[index + 1])));
  }

  #forget(): void {
    [this.#unfinished, this.#silence, this.#held] = ["", "none", ""];
  }
}
