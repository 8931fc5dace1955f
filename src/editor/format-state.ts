import { usualLineEnding } from "../files/decode.ts";
import type { FileFormat } from "../files/format.ts";
import { pathBetween, type Revision } from "../text/history.ts";
import type { TextBuffer, TextChange } from "../text/text-buffer.ts";

interface FormatStep {
  readonly before: Partial<FileFormat>;
  readonly after: Partial<FileFormat>;
}

/** A step of these kinds may have converted the line ends. The store keeps a step's kind, but not its format. */
const CONVERTING = ["line endings", "reload", "recover", "abort"];

/** Holds the format that a buffer is saved in, and the one that its file has now. */
export class FormatState {
  #current: FileFormat;
  #onDisk: FileFormat;
  #isUnsaved = false;
  #lineEndingIsChosen = false;
  readonly #steps = new WeakMap<Revision, FormatStep>();
  #revision: Revision;

  constructor(
    private readonly buffer: TextBuffer,
    format: FileFormat,
  ) {
    this.#current = format;
    this.#onDisk = format;
    this.#revision = buffer.history.current;
    buffer.onChange((change) => this.#follow(change));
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
    this.#steps.set(this.buffer.history.current, step);
  }

  #follow(change: TextChange): void {
    const { history } = this.buffer;
    const from = this.#revision;
    this.#revision = history.current;
    if (change.cause === "record" && history.current.kind === "recover") this.#takeLineEnding(change);
    if (change.cause !== "travel" || history.indexOf(from) < 0) return;
    const { undone, redone } = pathBetween(from, history.current);
    const crossed = [
      ...undone.map((revision) => this.#steps.get(revision)?.before),
      ...redone.map((revision) => this.#steps.get(revision)?.after),
    ];
    for (const format of crossed) if (format) this.choose(format);
    const isUnknown = (revision: Revision) =>
      CONVERTING.includes(revision.kind) && !this.#steps.has(revision);
    if (undone.some(isUnknown) || redone.some(isUnknown)) this.#takeLineEnding(change);
  }

  /** New lines must end as the others do, once a step has turned most of those from LF to CRLF or back. */
  #takeLineEnding({ before, after }: TextChange): void {
    if (this.#current.lineEnding === "cr" || before.lineCount === 1 || after.lineCount === 1) return;
    const lineEnding = usualLineEnding(after);
    if (lineEnding !== usualLineEnding(before)) this.choose({ lineEnding });
  }
}
