import type { InputEvent } from "../../input/events.ts";

export interface Step {
  readonly event: InputEvent;
  /** A prompt, question or list took the event. */
  readonly isAnswer: boolean;
  /** A pause before it ended a run of typing, which decides how much an undo takes back. */
  readonly followsPause: boolean;
}

export interface Macro {
  readonly steps: readonly Step[];
  /** One of its commands moves through the history, as undo does. */
  readonly travels: boolean;
}

export interface Recording {
  /** Forgets the keys that have called this command. */
  dropCall(): void;
  stop(): Macro;
}

/** Holds the macro of one workspace. */
export class Macros {
  macro: Macro | undefined;
  state:
    | { readonly kind: "idle" | "playing" }
    | { readonly kind: "recording"; readonly recording: Recording } = {
    kind: "idle",
  };
}
