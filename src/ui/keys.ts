import { wheelRows } from "../editor/layer.ts";
import type { InputEvent } from "../input/events.ts";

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
