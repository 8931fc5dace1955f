import type { InputEvent } from "../../input/events.ts";
import type { Area, Frame, Size } from "../../screen/frame.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Extent } from "../../text/motions.ts";

/** A prompt, list or pop-up. It takes events before the editor does, and never reads input itself. */
export interface Layer {
  /** Whether it took the event. `command` is what the keymap makes of a key. */
  handle(event: InputEvent, command: string | undefined): boolean;
  /** The rows that it takes from the bottom of the screen; 0 for a pop-up, which draws where it likes. */
  height(size: Size): number;
  draw(frame: Frame, area: Area): void;
  /** Drawn on the active view's text. */
  marks?(visible: readonly Extent[]): readonly Mark[];
}

/** Esc, and the keys that leave a prompt elsewhere, whatever they are bound to. */
export function isCancel(event: InputEvent): boolean {
  if (event.type !== "key" || event.alt) return false;
  return event.ctrl ? ["c", "g", "q"].includes(event.key) : event.key === "escape";
}

export function isAccept(event: InputEvent): boolean {
  return event.type === "key" && !event.alt && event.key === (event.ctrl ? "m" : "enter");
}

/** What a key types, in lower case. */
export function letterOf(event: InputEvent): string | undefined {
  return event.type === "key" ? event.text?.toLowerCase() : undefined;
}

export function wheelRows(event: InputEvent): number {
  if (event.type !== "mouse" || event.action !== "press") return 0;
  return event.button === "wheel-up" ? -3 : event.button === "wheel-down" ? 3 : 0;
}

/** How far an event moves in a list that shows `page` rows; 0 if it is no such event. */
export function rowsMoved(event: InputEvent, command: string | undefined, page: number): number {
  const moves: Record<string, number> = {
    up: -1,
    down: 1,
    "page-up": -page,
    "page-down": page,
    top: -Infinity,
    bottom: Infinity,
  };
  return (command && moves[command]) || wheelRows(event);
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));
