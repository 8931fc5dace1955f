import type { InputEvent, KeyEvent } from "../input/events.ts";
import type { Area, Frame, Size } from "../screen/frame.ts";
import type { Mark } from "../screen/row-painter.ts";
import type { Extent } from "../text/motions.ts";

/** A layer is a prompt, list or pop-up. It takes events before the editor does, and never reads input itself. */
export interface Layer {
  /** Tells whether it took the event. `command` is what the keymap makes of a key. */
  handle(event: InputEvent, command: string | undefined): boolean;
  /** Tells whether this Alt key means something here. Any other is taken for Esc, and then the key without Alt. */
  usesAltKey?(key: KeyEvent, command: string | undefined): boolean;
  /** Gives the rows that it takes from the bottom of the screen. A pop-up takes none, and draws where it likes. */
  height(size: Size): number;
  draw(frame: Frame, area: Area): void;
  /** The marks are drawn on the active view's text. */
  marks?: ((visible: readonly Extent[]) => readonly Mark[]) | undefined;
  /** A warning stands among the messages while its layer is open, and lets a key sequence begin. */
  readonly warning?: string;
  /** The user had no reason to expect this question, so a letter in a run of typing is no answer to it. */
  readonly ignoresTypedAnswers?: boolean;
  /** It also gets the keys of the commands that run over a prompt. */
  readonly takesEveryKey?: boolean;
}

/** Tells how far an event turns the wheel, in rows. */
export function wheelRows(event: InputEvent): number {
  if (event.type !== "mouse" || event.action !== "press") return 0;
  return event.button === "wheel-up" ? -3 : event.button === "wheel-down" ? 3 : 0;
}
