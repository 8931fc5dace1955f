import type { Layer } from "../editor/layer.ts";
import type { Workspace } from "../editor/workspace.ts";
import type { InputEvent } from "../input/events.ts";
import { keepEnd } from "../screen/glyphs.ts";
import type { Label } from "../screen/strip.ts";
import { Field } from "./field.ts";
import { isAccept, isCancel, isParagraphStep } from "./keys.ts";

const RECALLED_COLUMNS = 20;
const MAX_HISTORY_ENTRIES = 100;

/** Remembers the earlier entries of one kind of prompt. */
export class PromptHistory {
  #entries: string[] = [];
  #index = 0;

  get latest(): string | undefined {
    return this.#entries.at(-1);
  }

  remember(entry: string): void {
    if (entry !== "")
      this.#entries = [...this.#entries.filter((other) => other !== entry), entry].slice(
        -MAX_HISTORY_ENTRIES,
      );
    this.rewind();
  }

  rewind(): void {
    this.#index = this.#entries.length;
  }

  /** Puts an older (-1) or newer (1) entry into the field. */
  step(field: Field, direction: -1 | 1): void {
    const index = this.#index + direction;
    if (index < 0 || index > this.#entries.length) return;
    this.#index = index;
    field.value = this.#entries[index] ?? "";
  }
}

export interface PromptOptions extends Pick<Layer, "usesAltKey"> {
  readonly label: string;
  readonly value?: string | undefined;
  readonly recall?: PromptHistory;
  note?(entry: string): readonly Label[];
  /** Gives a row of its own above the field, for notes that would leave the entry no room. */
  heading?(entry: string): readonly Label[];
  /** Sees each event first, and tells whether it took it. */
  intercept?(event: InputEvent, command: string | undefined, field: Field, accept: () => void): boolean;
}

/** Asks for one line, and resolves to undefined if the user cancels. */
export async function prompt(workspace: Workspace, options: PromptOptions): Promise<string | undefined> {
  const { label, recall } = options;
  const field = new Field(workspace, options.value);
  recall?.rewind();
  const entry = await workspace.show<string | undefined>((close) => ({
    height: () => (options.heading ? 2 : 1),
    draw(frame, area) {
      if (options.heading && area.rows > 1) frame.write(area, 0, options.heading(field.value));
      field.draw(frame, area, Math.max(0, area.rows - 1), label, options.note?.(field.value));
    },
    usesAltKey: (key, command) =>
      options.usesAltKey?.(key, command) ||
      field.uses(command) ||
      (recall !== undefined && (isParagraphStep(command) || command === "up" || command === "down")),
    handle(event, command) {
      if (options.intercept?.(event, command, field, () => close(field.value))) return true;
      if (isCancel(event)) close(undefined);
      else if (isAccept(event)) close(field.value);
      else if (command === "up" || command === "previous-paragraph") recall?.step(field, -1);
      else if (command === "down" || command === "next-paragraph") recall?.step(field, 1);
      else field.handle(event, command);
      return true;
    },
  }));
  if (entry !== undefined) recall?.remember(entry);
  return entry;
}

/** Gives the label of a prompt in which an empty entry stands for `last`. */
export const labelWith = (verb: string, last: string | undefined): string =>
  last ? `${verb} [${keepEnd(last, RECALLED_COLUMNS)}]: ` : `${verb}: `;
