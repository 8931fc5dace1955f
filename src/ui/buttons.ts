import { displayWidth } from "../screen/glyphs.ts";
import type { Label } from "../screen/strip.ts";

/** A button is a stretch of a bar. One without a value is only a gap. */
export interface Button<T> {
  readonly labels: readonly Label[];
  readonly value?: T | undefined;
}

export function widthOf({ labels }: Button<unknown>): number {
  return labels.reduce((sum, label) => sum + displayWidth(typeof label === "string" ? label : label[0]), 0);
}

export function valueAt<T>(buttons: readonly Button<T>[], column: number): T | undefined {
  let end = 0;
  for (const button of buttons) {
    end += widthOf(button);
    if (column < end) return button.value;
  }
  return undefined;
}
