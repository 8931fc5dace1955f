import { Clipboard } from "../editor/clipboard.ts";
import type { Workspace } from "../editor/workspace.ts";
import type { InputEvent } from "../input/events.ts";
import type { Area, Frame } from "../screen/frame.ts";
import { displayWidth, keepEnd } from "../screen/glyphs.ts";
import type { Label } from "../screen/strip.ts";
import { nextBoundary, previousBoundary } from "../text/graphemes.ts";
import { type Motion, nextWord, previousWord, wordEnd } from "../text/motions.ts";
import { Rope } from "../text/rope.ts";
import { storable } from "../text/utf8.ts";

const MAX_ENTRY_LENGTH = 4096;
const toStart: Motion = () => 0;
const toEnd: Motion = (text) => text.length;

const MOVES: Readonly<Record<string, Motion>> = {
  left: previousBoundary,
  right: nextBoundary,
  "line-start": toStart,
  "line-end": toEnd,
  "previous-word": previousWord,
  "next-word": nextWord,
};

const DELETIONS: Readonly<Record<string, Motion>> = {
  "delete-back": previousBoundary,
  "delete-forward": nextBoundary,
  "delete-word": previousWord,
  "delete-next-word": wordEnd,
  "delete-to-start": toStart,
  "delete-to-end": toEnd,
};

/** Holds one line of input, which is edited with the keys in force. */
export class Field {
  #value = "";
  #cursor = 0;

  constructor(
    readonly workspace: Workspace,
    value = "",
  ) {
    this.value = value;
  }

  get value(): string {
    return this.#value;
  }

  set value(value: string) {
    this.#value = value;
    this.#cursor = value.length;
  }

  uses(command = ""): boolean {
    return command === "paste" || Object.hasOwn(MOVES, command) || Object.hasOwn(DELETIONS, command);
  }

  /** Tells whether the value changed. */
  handle(event: InputEvent, command = ""): boolean {
    const old = this.#value;
    const motion = this.uses(command) && (MOVES[command] ?? DELETIONS[command]);
    if (event.type === "key" && event.text !== undefined) this.insert(event.text);
    else if (event.type === "paste") this.#paste(event.text);
    else if (command === "paste")
      this.#paste(this.workspace.service(Clipboard).latest?.pieces.join("\n") ?? "");
    else if (command === "cut" && this.workspace.document.settings.keymap === "nano")
      this.value = this.#cursor < old.length ? old.slice(0, this.#cursor) : "";
    else if (motion) {
      const target = motion(Rope.of(old), this.#cursor);
      const [from, to] = [Math.min(target, this.#cursor), Math.max(target, this.#cursor)];
      if (command in DELETIONS) this.#value = old.slice(0, from) + old.slice(to);
      this.#cursor = command in DELETIONS ? from : target;
    }
    return this.#value !== old;
  }

  insert(text: string): void {
    if (this.#value.length + text.length > MAX_ENTRY_LENGTH) {
      this.workspace.warn(`A prompt holds at most ${MAX_ENTRY_LENGTH} characters`);
      return;
    }
    this.#value = this.#value.slice(0, this.#cursor) + storable(text) + this.#value.slice(this.#cursor);
    this.#cursor += text.length;
  }

  /** Draws `label`, the value and the cursor in one row, and `note` at its end if there is room. */
  draw(frame: Frame, area: Area, row: number, label: string, note: readonly Label[] = []): void {
    const shownLabel = keepEnd(label, Math.max(1, area.columns - 8));
    const labelWidth = displayWidth(shownLabel);
    const head = keepEnd(this.#value.slice(0, this.#cursor), Math.max(1, area.columns - labelWidth - 1));
    const tail = this.#value.slice(this.#cursor);
    const column = displayWidth(shownLabel + head);
    let free = area.columns - column - displayWidth(tail) - 2;
    const fitting = note.filter((part) => {
      const width = displayWidth(typeof part === "string" ? part : part[0]);
      if (width > free) return false;
      free -= width;
      return true;
    });
    frame.write(area, row, [
      [shownLabel, "accent"],
      head,
      tail,
      " ".repeat(Math.max(0, free + 1)),
      ...fitting,
    ]);
    frame.cursor = { row: area.row + row, column: area.column + column };
  }

  #paste(text: string): void {
    this.insert(text.replace(/\r\n?/g, "\n").replace(/\n$/, ""));
  }
}
