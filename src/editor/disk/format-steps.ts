import type { FileFormat } from "../../files/format.ts";
import { pathBetween, type Revision } from "../../text/history.ts";
import type { Document } from "../document.ts";

type Steps = WeakMap<Revision, { readonly before: FileFormat; readonly after: FileFormat }>;

export function chooseFormat(document: Document, format: FileFormat): void {
  const { encoding, bom, lineEnding } = document.diskFormat;
  document.format = format;
  // LF and CRLF differ in the text itself, which the history tracks.
  document.formatChanged =
    format.encoding !== encoding ||
    format.bom !== bom ||
    (format.lineEnding === "cr") !== (lineEnding === "cr");
}

function followTravel(document: Document, steps: Steps): void {
  const { history } = document.buffer;
  let previous = history.current;
  document.buffer.onChange(({ cause }) => {
    const from = previous;
    previous = history.current;
    if (cause !== "travel" || history.indexOf(from) < 0) return;
    const { undone, redone } = pathBetween(from, history.current);
    const format = [
      ...undone.map((revision) => steps.get(revision)?.before),
      ...redone.map((revision) => steps.get(revision)?.after),
    ].findLast(Boolean);
    if (format) chooseFormat(document, format);
  });
}

/** Steps that read the file in another format. Undoing one brings back the format that its text was in. */
export class FormatSteps {
  readonly #byDocument = new WeakMap<Document, Steps>();

  /** Marks the current revision. */
  add(document: Document, before: FileFormat, after: FileFormat): void {
    let steps = this.#byDocument.get(document);
    if (!steps) {
      steps = new WeakMap();
      this.#byDocument.set(document, steps);
      followTravel(document, steps);
    }
    steps.set(document.buffer.history.current, { before, after });
  }
}
