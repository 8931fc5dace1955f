import { wheelRows } from "../editor/layer.ts";
import type { InputEvent } from "../input/events.ts";

/** Tells whether this is Esc or a key that leaves a prompt in other editors, whatever it is bound to. */
export function isCancel(event: InputEvent): boolean {
  if (event.type !== "key" || event.alt) return false;
  return event.ctrl ? ["c", "g", "q"].includes(event.key) : event.key === "escape";
}

export function isAccept(event: InputEvent): boolean {
  return event.type === "key" && !event.alt && event.key === (event.ctrl ? "m" : "enter");
}

/** Gives what a key types, in lower case. */
export function letterOf(event: InputEvent): string | undefined {
  return event.type === "key" ? event.text?.toLowerCase() : undefined;
}

const ROW_STEPS = new Map<string | undefined, (page: number) => number>([
  ["up", () => -1],
  ["down", () => 1],
  ["page-up", (page) => -page],
  ["page-down", (page) => page],
  ["top", () => -Infinity],
  ["bottom", () => Infinity],
]);

export const movesInList = (command: string | undefined): boolean => ROW_STEPS.has(command);

/** Tells whether the command is one that a prompt uses to recall an entry, and a list to scroll its preview. */
export const isParagraphStep = (command: string | undefined): boolean =>
  command === "previous-paragraph" || command === "next-paragraph";

/** Tells how far an event moves in a list that shows `page` rows, which is 0 for any other event. */
export function rowsMoved(event: InputEvent, command: string | undefined, page: number): number {
  return ROW_STEPS.get(command)?.(page) || wheelRows(event);
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));
