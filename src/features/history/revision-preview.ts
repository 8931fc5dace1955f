import type { Document } from "../../editor/document.ts";
import { Highlighting } from "../../highlight/highlighting.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import type { Mark } from "../../screen/row-painter.ts";
import { TextView } from "../../screen/text-view.ts";
import type { Revision } from "../../text/history.ts";
import type { Rope } from "../../text/rope.ts";

const MAX_MARKS = 200;

/** Shows the text as it was at any revision. It works on a snapshot, and leaves the buffer alone. */
export class RevisionPreview {
  revision: Revision;
  text: Rope;
  readonly #window: TextView;
  readonly #highlighting: Highlighting;
  #marks: Mark[] = [];
  #place = 0;

  constructor(readonly document: Document) {
    const { text, buffer, language, workspace } = document;
    this.revision = buffer.history.current;
    this.text = text;
    this.#window = new TextView(text);
    this.#window.top = document.lastView?.window.top ?? 0;
    this.#highlighting = new Highlighting({
      text,
      language,
      scheduler: workspace.host,
      onChange: (from, to) => {
        this.#window.recolor(from, to);
        workspace.requestFrame();
      },
      onError: (message) => workspace.warn(message),
    });
    this.show(this.revision);
  }

  show(revision: Revision): void {
    const { diff } = this.document.buffer.history.route(this.revision, revision);
    this.revision = revision;
    if (!diff.isEmpty) {
      this.text = diff.apply(this.text);
      this.#window.edit(diff, this.text);
      this.#highlighting.edit(diff, this.text);
    }
    this.#marks = revision.diff.changes.slice(0, MAX_MARKS).map(({ from, inserted }, index) => {
      const start = from + revision.diff.shiftBefore(index);
      return { from: start, to: start + inserted.length, role: "selection" };
    });
    this.#place = this.#marks[0]?.from ?? Math.min(this.#window.top, this.text.length);
  }

  draw(frame: Frame, area: Area): void {
    this.#window.arrange(area, this.document.viewOptions);
    this.#window.reveal(this.#place);
    this.#window.draw(frame, {
      cursor: this.#place,
      cursorLine: undefined,
      tokens: (from, to) => this.#highlighting.tokens(from, to),
      marks: () => this.#marks,
      signs: () => new Map(),
    });
  }

  dispose(): void {
    this.#highlighting.dispose();
  }
}
