import type { Dictionary } from "../../editor/host.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import { appendWord, readWordList, wordListPath } from "./word-list.ts";
import type { Word } from "./words.ts";

const MAX_REMEMBERED = 50_000;

/** A personal word counts in any letter case, and as a possessive. */
const personalForm = (word: string) => word.normalize().toLowerCase().replaceAll("’", "'").replace(/'s$/, "");

/** Joins the dictionary and the personal word list for one workspace. Its failures are refusals. */
export class Speller {
  #dictionary: Promise<Dictionary> | undefined;
  #isMisspelt = new Map<string, boolean>();
  readonly #personal = new Set<string>();

  constructor(readonly workspace: Workspace) {}

  isPersonal(word: string): boolean {
    return this.#personal.has(personalForm(word));
  }

  async misspelt(words: readonly Word[]): Promise<Word[]> {
    if (this.#isMisspelt.size > MAX_REMEMBERED) this.#isMisspelt = new Map();
    const verdicts = this.#isMisspelt;
    const fresh = [...new Set(words.map(({ text }) => text))].filter((word) => !verdicts.has(word));
    // Starting a dictionary takes some milliseconds, which are better spent before the first word is typed.
    if (fresh.length > 0 || !this.#dictionary) {
      const wrong = new Set(await this.#ask((dictionary) => dictionary.misspelt(fresh)));
      for (const word of fresh) verdicts.set(word, wrong.has(word));
    }
    return words.filter(({ text }) => verdicts.get(text) && !this.isPersonal(text));
  }

  suggest(word: string): Promise<readonly string[]> {
    return this.#ask((dictionary) => dictionary.suggest(word));
  }

  /** Without a place for the list, the word is kept until the editor closes. */
  async add(word: string): Promise<void> {
    const path = wordListPath(this.workspace);
    try {
      if (path) await appendWord(this.workspace, path, word);
    } catch (error) {
      throw new Refusal(`Cannot add to ${path}: ${describeError(error)}`);
    }
    this.#personal.add(personalForm(word));
  }

  async #ask<T>(question: (dictionary: Dictionary) => Promise<T>): Promise<T> {
    this.#dictionary ??= this.#open();
    try {
      return await question(await this.#dictionary);
    } catch (error) {
      throw new Refusal(`Cannot check spelling: ${describeError(error)}`);
    }
  }

  async #open(): Promise<Dictionary> {
    const { workspace } = this;
    const path = wordListPath(workspace);
    try {
      for (const word of path ? await readWordList(workspace, path) : [])
        this.#personal.add(personalForm(word));
    } catch (error) {
      workspace.warn(`Cannot read ${path}: ${describeError(error)}`);
    }
    const dictionary = await workspace.host.openDictionary?.();
    if (!dictionary) throw new Error("there is no dictionary here");
    workspace.onClose.add(() => dictionary.close());
    return dictionary;
  }
}
