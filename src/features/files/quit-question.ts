/**
 * The quit question must not cost work by a slip. So an answer that discards counts only once the keyboard
 * has been still for a moment: a key that is held down repeats, and a letter in a word has others after it.
 */

import type { Document } from "../../editor/document.ts";
import { commandOf, intentOf } from "../../editor/intent.ts";
import type { Layer } from "../../editor/layer.ts";
import { isEscape } from "../../editor/type-ahead.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent, KeyEvent } from "../../input/events.ts";
import type { Area, Frame, Size } from "../../screen/frame.ts";
import { isCancel, letterOf } from "../../ui/keys.ts";
import { questionRows } from "../../ui/question.ts";
import { showUnsavedChanges } from "./changes-page.ts";

/** A held key repeats sooner than this. */
const REPEAT_MILLISECONDS = 150;
/** The next letter of a word comes sooner than this. */
const LETTER_MILLISECONDS = 300;

export type Answer = "save" | "discard" | "stay";

const isText = (event: InputEvent | undefined) =>
  event?.type === "paste" || (event?.type === "key" && event.text !== undefined);

class QuitQuestion implements Layer {
  readonly #rows: Pick<Layer, "height" | "draw">;
  /** The keys so far begin a sequence that quits, so the next one is no letter of an answer. */
  #sequence: readonly KeyEvent[] = [];

  constructor(
    readonly workspace: Workspace,
    text: string,
    readonly close: (answer: Answer | "diff") => void,
  ) {
    this.#rows = questionRows(text);
  }

  height = (size: Size) => this.#rows.height(size);
  draw = (frame: Frame, area: Area) => this.#rows.draw(frame, area);
  usesAltKey = () => true;

  handle(event: InputEvent, command: string | undefined): boolean {
    if (event.type === "mouse" && event.action !== "press") return true;
    const earlier = this.#sequence;
    this.#sequence = event.type === "key" ? [...earlier, event] : [];
    if (this.#beginsQuit(this.#sequence)) return false;
    this.#sequence = [];
    const letter = earlier.length === 0 ? letterOf(event) : undefined;
    if (letter === "y") this.close("save");
    else if (letter === "d") this.close("diff");
    else if (letter === "n") this.workspace.tasks.run(() => this.#discardUnlessTyping(event));
    else if (command === "quit") this.workspace.tasks.run(() => this.#discardUnlessHeld());
    else {
      this.close("stay");
      return isEscape(event);
    }
    return true;
  }

  #beginsQuit(keys: readonly KeyEvent[]): boolean {
    const found = this.workspace.keymap.lookup(keys);
    return found.type === "prefix" && found.next.some(({ action }) => action === "quit");
  }

  async #discardUnlessTyping(letter: InputEvent): Promise<void> {
    const { typeAhead } = this.workspace;
    if (!(await isFollowedByText(this.workspace))) return this.close("discard");
    typeAhead.putBack(letter);
    this.close("stay");
  }

  async #discardUnlessHeld(): Promise<void> {
    const { workspace } = this;
    const { typeAhead, keymap } = workspace;
    const repeats = async () => {
      await pause(workspace, REPEAT_MILLISECONDS);
      const { next } = typeAhead;
      return next?.type === "key" && commandOf(intentOf(keymap, [next])) === "quit";
    };
    if (!(await repeats())) return this.close("discard");
    do typeAhead.discard();
    while (await repeats());
  }
}

function pause({ host }: Workspace, milliseconds: number): Promise<void> {
  return new Promise((resolve) => host.after(milliseconds, resolve));
}

async function isFollowedByText(workspace: Workspace): Promise<boolean> {
  if (!workspace.typeAhead.next) await pause(workspace, LETTER_MILLISECONDS);
  return isText(workspace.typeAhead.next);
}

export function describeUnsaved(unsaved: readonly Document[]): string {
  const names = unsaved.length > 3 ? `${unsaved.length} buffers` : unsaved.map(({ name }) => name).join(", ");
  return `Unsaved changes in ${names}.`;
}

/** Any key that is no answer closes the question, and then acts as usual. */
export async function askToSave(workspace: Workspace, unsaved: readonly Document[]): Promise<Answer> {
  const choices = "y yes, n discard, d diff, Esc stay";
  const text = `${describeUnsaved(unsaved)} Save? ${choices}`;
  for (;;) {
    const answer = await workspace.show<Answer | "diff">((close) => new QuitQuestion(workspace, text, close));
    if (answer !== "diff") return answer;
    await showUnsavedChanges(workspace, unsaved);
  }
}

/** As in nano, the question stays until it is answered or cancelled, and the key that quits is no answer. */
export async function askToSaveAsNano(document: Document): Promise<Answer> {
  const { workspace } = document;
  const text = `${describeUnsaved([document])} Save? y yes, n discard, d diff, Ctrl-C stay`;
  for (;;) {
    const answer = await workspace.show<string | undefined>((close) => ({
      ...questionRows(text),
      handle(event) {
        const letter = letterOf(event);
        if (isCancel(event)) close(undefined);
        else if (letter === "y" || letter === "n" || letter === "d") close(letter);
        return true;
      },
    }));
    if (answer === "y") return "save";
    if (answer === undefined) return "stay";
    if (answer === "d") await showUnsavedChanges(workspace, [document]);
    else if (!(await isFollowedByText(workspace))) return "discard";
  }
}
