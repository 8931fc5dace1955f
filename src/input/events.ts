export interface Modifiers {
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
  /** The Command or Windows key. */
  readonly meta?: boolean;
}

export interface KeyEvent extends Modifiers {
  readonly type: "key";
  /**
   * A name ("enter", "space", "pageup", "f1") or one character. A letter is in lower case, with
   * `shift` set for its capital; any other character is the one that Shift made, with `shift` unset.
   */
  readonly key: string;
  /** What the key types, if it types anything. Never set with Ctrl, Alt or Meta. */
  readonly text?: string;
  /** Absent for a press. */
  readonly action?: "repeat" | "release";
  /** @internal The key came together with more text than anyone types at once, so it was probably pasted. */
  readonly inBurst?: boolean;
}

export interface MouseEvent extends Modifiers {
  readonly type: "mouse";
  /** A wheel's notch is a press; a move with a button is a drag. */
  readonly action: "press" | "release" | "move";
  readonly button:
    | "left"
    | "middle"
    | "right"
    | "none"
    | "wheel-up"
    | "wheel-down"
    | "wheel-left"
    | "wheel-right";
  /** From 0. */
  readonly column: number;
  readonly row: number;
}

export interface PasteEvent {
  readonly type: "paste";
  readonly text: string;
  /** A very long paste comes in parts, to bound the parser's memory. All but the last have this. */
  readonly more?: boolean;
}

export interface FocusEvent {
  readonly type: "focus";
  readonly focused: boolean;
}

export interface ResizeEvent {
  readonly type: "resize";
  readonly columns: number;
  readonly rows: number;
}

export type InputEvent = KeyEvent | MouseEvent | PasteEvent | FocusEvent | ResizeEvent;
