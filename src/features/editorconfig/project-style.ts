import type { Document } from "../../editor/document.ts";
import { type Draft, lineBreakOf } from "../../editor/draft.ts";
import type { DocumentPart } from "../../editor/extension.ts";
import { describeError } from "../../files/errors.ts";
import type { FileFormat } from "../../files/format.ts";
import type { Rope } from "../../text/rope.ts";
import { type Charset, type Rules, rulesFrom } from "./rules.ts";

interface FileRules {
  readonly path: string | undefined;
  readonly rules: Rules;
}

const isUtf8 = (text: Rope, { encoding }: FileFormat) => encoding === "utf-8" && text.invalidBytes === 0;

/** Tells whether the text has the same bytes in `charset` as it has now. */
function hasSameBytes(text: Rope, format: FileFormat, { encoding }: Charset): boolean {
  const isAscii = text.byteLength === text.length;
  return isUtf8(text, format) && (encoding === "utf-8" || (encoding === "iso-8859-1" && isAscii));
}

/** Applies a project's EditorConfig to a document. A new name brings its own rules, once it has been saved to. */
export class ProjectStyle implements DocumentPart {
  #own: FileRules = { path: undefined, rules: {} };
  /** These are the rules that the latest save has followed. */
  #ofLastSave = this.#own;

  constructor(readonly document: Document) {}

  async opened(): Promise<void> {
    const { document } = this;
    this.#adopt(await this.#rulesFor(document.file?.path));
    const { charset, lineEnding } = this.#own.rules;
    if (charset) await this.#openIn(charset).catch((error) => this.#warn(error));
    if (lineEnding) document.disk.format.prefer({ lineEnding });
  }

  async beforeSave(draft: Draft): Promise<undefined> {
    const { workspace, disk } = this.document;
    const path = draft.file?.path;
    const isOwn = path === this.#own.path;
    this.#ofLastSave = isOwn ? this.#own : await this.#rulesFor(path);
    if (draft.isExact) return;
    const { charset, lineEnding, trimTrailingWhitespace, insertFinalNewline } = this.#ofLastSave.rules;
    if (charset && !isOwn && this.#canApply(charset, draft)) draft.format = { ...draft.format, ...charset };
    draft.endsInBreak = insertFinalNewline ?? draft.endsInBreak;
    const { lineEndEdits, trimmingEdits } = await import("../../editor/line-ends.ts");
    if (trimTrailingWhitespace) draft.change(await trimmingEdits(workspace, draft.text));
    if (lineEnding && !disk.format.lineEndingIsChosen) {
      draft.format = { ...draft.format, lineEnding };
      draft.change(await lineEndEdits(workspace, draft.text, lineBreakOf(draft.format)));
    }
  }

  saved(): void {
    this.#adopt(this.#ofLastSave);
  }

  #adopt(own: FileRules): void {
    this.#own = own;
    this.document.override({ ...own.rules.indentation, textWidth: own.rules.textWidth });
  }

  async #rulesFor(path: string | undefined): Promise<FileRules> {
    const { workspace, settings } = this.document;
    let properties: Readonly<Record<string, unknown>> | undefined;
    try {
      if (path) properties = await workspace.host.editorConfig?.(path);
    } catch (error) {
      this.#warn(error);
    }
    return { path, rules: rulesFrom(properties ?? {}, settings.tab_width) };
  }

  /** The user's word and a byte order mark both win over a charset. So does a text that has not all been seen. */
  get #isEncodingUndecided(): boolean {
    const { disk, format, workspace } = this.document;
    return !disk.arriving && !disk.format.isUnsaved && !workspace.options.encoding && !format.bom;
  }

  /** A charset settles what the bytes leave open. It never converts a file that is plainly something else. */
  #canApply(charset: Charset, { text, format }: Pick<Draft, "text" | "format">): boolean {
    const isNew = this.document.disk.size === undefined || text.length === 0;
    return this.#isEncodingUndecided && (isNew || hasSameBytes(text, format, charset));
  }

  async #openIn(charset: Charset): Promise<void> {
    const { document } = this;
    const { disk, text, format, buffer, workspace } = document;
    if (this.#canApply(charset, document)) {
      disk.format.prefer(charset);
      if (hasSameBytes(text, format, charset)) disk.format.assumeEncoding(charset.encoding);
      return;
    }
    const wasGuessed = !isUtf8(text, format) && !format.encoding.startsWith("utf-16");
    if (!this.#isEncodingUndecided || charset.encoding !== "iso-8859-1" || !wasGuessed || document.modified)
      return;
    const notice = await disk.reopen(charset.encoding);
    if (notice) workspace.warn(notice);
    // The first guess is no revision, and the stored history belongs to this reading.
    buffer.history.clear();
  }

  #warn(error: unknown): void {
    this.document.workspace.warn(`Cannot apply .editorconfig: ${describeError(error)}`);
  }
}
