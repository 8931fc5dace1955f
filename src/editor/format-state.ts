import type { FileFormat } from "../files/format.ts";
import { pathBetween, type Revision } from "../text/history.ts";
import type { TextBuffer } from "../text/text-buffer.ts";

interface FormatStep {
  readonly before: Partial<FileFormat>;
  readonly after: Partial<FileFormat>;
}

/** Holds the format that a buffer is saved in, and the one that its file has now. */
export class FormatState {
  #current: FileFormat;
  #onDisk: FileFormat;
  #isUnsaved = false;
  #lineEndingIsChosen = false;
  #steps: WeakMap<Revision, FormatStep> | undefined;

  constructor(
    private readonly buffer: TextBuffer,
    format: FileFormat,
  ) {
    this.#current = format;
    this.#onDisk = format;
  }

  get current(): FileFormat {
    return this.#current;
  }

  get onDisk(): FileFormat {
    return this.#onDisk;
  }

  /** Tells whether the user has chosen a format that the file does not have yet. */
  get isUnsaved(): boolean {
    return this.#isUnsaved;
  }

  /** A line ending that the user has chosen wins over a project's. */
  get lineEndingIsChosen(): boolean {
    return this.#lineEndingIsChosen;
  }

  /** Takes the user's choice, which counts as a change if the file has another format. */
  choose(changes: Partial<FileFormat>): void {
    const { encoding, bom, lineEnding } = this.#onDisk;
    const format = { ...this.#current, ...changes };
    this.#current = format;
    // LF and CRLF differ in the text itself, which the history tracks.
    this.#isUnsaved =
      format.encoding !== encoding ||
      format.bom !== bom ||
      (format.lineEnding === "cr") !== (lineEnding === "cr");
  }

  /** `converted` says that the current revision has changed the text's line ends to this ending. */
  chooseLineEnding(lineEnding: FileFormat["lineEnding"], converted: boolean): void {
    if (converted)
      this.#markStep({ before: { lineEnding: this.#current.lineEnding }, after: { lineEnding } });
    this.#lineEndingIsChosen = true;
    this.choose({ lineEnding });
  }

  /** Takes a project's wish, which does not count as a change. */
  prefer(changes: Partial<FileFormat>): void {
    this.#current = { ...this.#current, ...changes };
  }

  /** The file must read the same in this encoding. It is then read so again when it changes. */
  assumeEncoding(encoding: string): void {
    this.#onDisk = { ...this.#onDisk, encoding };
  }

  /** Notes that the file was read in `format`. With `isStep`, undoing the current revision restores the old one. */
  read(format: FileFormat, isStep: boolean): void {
    if (isStep && format !== this.#current) this.#markStep({ before: this.#current, after: format });
    this.#current = this.#onDisk = format;
    this.#isUnsaved = false;
  }

  /** Notes a save in `format`. A choice that was made since the save began from `former` stays unsaved. */
  wrote(format: FileFormat, former: FileFormat): void {
    this.#onDisk = format;
    if (this.#current === former) this.#current = format;
    this.choose({});
  }

  #markStep(step: FormatStep): void {
    this.#steps ??= this.#followTravel();
    this.#steps.set(this.buffer.history.current, step);
  }

  #followTravel(): WeakMap<Revision, FormatStep> {
    const { history } = this.buffer;
    const steps = new WeakMap<Revision, FormatStep>();
    let previous = history.current;
    this.buffer.onChange(({ cause }) => {
      const from = previous;
      previous = history.current;
      if (cause !== "travel" || history.indexOf(from) < 0) return;
      const { undone, redone } = pathBetween(from, history.current);
      const crossed = [
        ...undone.map((revision) => steps.get(revision)?.before),
        ...redone.map((revision) => steps.get(revision)?.after),
      ];
      for (const format of crossed) if (format) this.choose(format);
    });
    return steps;
  }
}
