import { Highlighting } from "../../src/highlight/highlighting.ts";
import { findLanguage } from "../../src/highlight/languages.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { scheduler } from "../support/scheduler.ts";

export const linesOnly = (id) => ({ ...findLanguage(id), loadGrammar: undefined });

/** A highlighted text that, like the screen, keeps each colour until an edit or a report takes it away. */
export class View {
  changes = [];
  errors = [];
  kinds;
  text;
  highlighting;

  constructor(language, source, clock = scheduler) {
    this.text = typeof source === "string" ? Rope.of(source) : source;
    this.highlighting = new Highlighting({
      text: this.text,
      language: typeof language === "string" ? findLanguage(language) : language,
      scheduler: clock,
      onChange: (from, to) => {
        this.changes.push([from, to]);
        this.kinds?.fill(undefined, from, to);
      },
      onError: (message) => this.errors.push(message),
    });
  }

  edit(...edits) {
    const diff = EditDiff.of(this.text, edits);
    this.text = diff.apply(this.text);
    for (const { from, removed, inserted } of this.kinds ? diff.changes.toReversed() : []) {
      this.kinds = this.kinds
        .slice(0, from)
        .concat(Array(inserted.length).fill(undefined), this.kinds.slice(from + removed.length));
    }
    this.highlighting.edit(diff, this.text);
  }

  type(at, insert) {
    this.edit({ from: at, to: at, insert });
  }

  /** Asks for the colours that are missing, and returns one for each code unit. */
  draw() {
    this.kinds ??= Array(this.text.length).fill(undefined);
    const { kinds } = this;
    for (let from = kinds.indexOf(undefined); from >= 0; from = kinds.indexOf(undefined, from)) {
      let to = from;
      while (to < kinds.length && to < from + 300 && kinds[to] === undefined) kinds[to++] = "";
      for (const token of this.highlighting.tokens(from, to)) kinds.fill(token.kind, token.from, token.to);
    }
    return kinds;
  }

  async drawSettled() {
    this.draw();
    await this.highlighting.settled();
    return this.draw();
  }

  /** The tokens of a range, each as its kind and its text. */
  words(from = 0, to = this.text.length) {
    return this.highlighting
      .tokens(from, to)
      .map((token) => `${token.kind} ${this.text.slice(token.from, token.to)}`);
  }

  async settledWords(from = 0, to = this.text.length) {
    this.highlighting.tokens(from, to);
    await this.highlighting.settled();
    return this.words(from, to);
  }
}
