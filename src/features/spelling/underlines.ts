import type { View } from "../../editor/view.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Extent } from "../../text/motions.ts";
import { Speller } from "./speller.ts";
import { SpellingState } from "./state.ts";
import { dependsOnHighlighting, type Word, wordsToCheck } from "./words.ts";

const PAUSE_MILLISECONDS = 100;

/** Keeps the misspelt words of what a view shows. A frame only reads them; the check follows a moment later. */
export class Underlines {
  #words: readonly Word[] = [];
  #visible: readonly Extent[] = [];
  /** This describes what the last check looked at, and is empty once the text has changed. */
  #checked = "";
  #isChecking = false;
  /** This is where the last edit left the cursor, for as long as it stays there. */
  #typedTo: number | "cursor" | undefined;

  constructor(readonly view: View) {
    const stopListening = view.document.buffer.onChange(({ diff }) => {
      if (!view.document.views.includes(view)) stopListening();
      this.#checked = "";
      this.#typedTo = "cursor";
      this.#words = this.#words
        .filter(({ from, to }) => !diff.touches(from, to))
        .map(({ from, to, text }) => ({
          text,
          from: diff.mapPosition(from, "after"),
          to: diff.mapPosition(to),
        }));
    });
  }

  marks(visible: readonly Extent[]): Mark[] {
    const { document, cursor } = this.view;
    const { workspace } = document;
    this.#visible = visible;
    if (!this.#isChecking && this.#checked !== this.#sight) {
      this.#isChecking = true;
      workspace.host.after(PAUSE_MILLISECONDS, () => void this.#check());
    }
    const speller = workspace.service(Speller);
    this.#typedTo = this.#typedTo === "cursor" || this.#typedTo === cursor ? cursor : undefined;
    // A word that is still being typed is not wrong yet, and an apostrophe does not end it.
    const isBeingTyped = ({ to }: Word) =>
      this.#typedTo === to || (this.#typedTo === to + 1 && /['’]/.test(document.text.slice(to, to + 1)));
    return this.#words
      .filter((word) => !isBeingTyped(word) && !speller.isPersonal(word.text))
      .map(({ from, to }) => ({ from, to, role: "misspelt" }));
  }

  get #sight(): string {
    return `${this.view.document.language.id} ${this.#visible.map(({ from, to }) => `${from}-${to}`)}`;
  }

  async #check(): Promise<void> {
    const { document } = this.view;
    const { workspace } = document;
    try {
      if (dependsOnHighlighting(document) && !document.isClosed) await document.highlighting.settled();
      if (document.isClosed) return;
      const { text } = document;
      const sight = this.#sight;
      const visible = this.#visible.filter(({ to }) => to <= text.length);
      const words = await workspace.service(Speller).misspelt(wordsToCheck(document, visible));
      if (document.text === text) {
        this.#words = words;
        this.#checked = sight;
      }
    } catch (error) {
      document.service(SpellingState).chosen = false;
      if (!document.isClosed) workspace.report(error);
    }
    this.#isChecking = false;
    workspace.requestFrame();
  }
}
