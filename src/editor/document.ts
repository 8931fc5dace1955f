import { DEFAULT_FORMAT, type FileFormat } from "../files/format.ts";
import type { DiskStamp } from "../files/stamp.ts";
import type { Journal } from "../files/store/store.ts";
import { Highlighting } from "../highlight/highlighting.ts";
import { detectLanguage, type Language, PLAIN_TEXT } from "../highlight/languages.ts";
import type { Sign } from "../screen/gutter.ts";
import type { Mark } from "../screen/row-painter.ts";
import type { Label } from "../screen/strip.ts";
import type { ViewOptions } from "../screen/text-view.ts";
import { detectIndentation } from "../text/indentation.ts";
import type { Extent } from "../text/motions.ts";
import type { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import { type Snapshot, TextBuffer } from "../text/text-buffer.ts";
import { UnsavedChanges } from "./history/unsaved-changes.ts";
import type { ProjectRules } from "./settings/project-rules.ts";
import type { SettingValues } from "./settings/settings.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** Something drawn on a document's text. Each is asked on every frame, so it must be quick. */
export interface Decoration {
  marks?(visible: readonly Extent[]): readonly Mark[];
  /** Adds to the gutter's signs, which go by line number. */
  signs?(visible: Extent, signs: Map<number, Sign>): void;
  /** For an otherwise empty message bar. */
  note?(cursor: number): Label | undefined;
}

/** `file` is a new name or language. */
export type DocumentEvent = "saved" | "file" | "closed";

export interface FileName {
  /** As the user gave it. */
  readonly name: string;
  /** Absolute; absent for a file that is not in a file system. */
  readonly path?: string;
  /** With links followed: the file's identity. */
  readonly realPath?: string;
}

/** A buffer and what surrounds it: its file, format, language and settings. */
export class Document {
  readonly buffer: TextBuffer;
  readonly views = new Set<View>();
  readonly unsaved: UnsavedChanges;
  readonly decorations: Set<Decoration>;
  /** The view that a new one takes its place from. */
  lastView: View | undefined;

  /** The format to save in, and the one that the file has now. */
  format: FileFormat;
  diskFormat: FileFormat;
  /** Whether the user has chosen a format that is not saved yet. */
  formatChanged = false;
  stamp: DiskStamp | undefined;
  fileIsReadOnly = false;
  changedOnDisk = false;
  /** Whether a save makes sure of a final line break. */
  endsInBreak: boolean;
  /** Pending while the rest of the file is read. Never rejects. */
  loading: Promise<void> | undefined;
  /** Why the text is only a part of the file, which must then never be saved. */
  loadFailure: string | undefined;
  /** Why the last save failed, if it did. */
  saveFailure: string | undefined;
  journal: Journal | undefined;
  stopWatching: Cancel | undefined;
  isSettled = false;
  isClosed = false;
  /** Whether `set-line-ending` has been used, so that an undo may change the line ends too. */
  wasConverted = false;
  /** Overrides the `wrap` setting. */
  wrap: boolean | undefined;
  rules: ProjectRules = {};

  #file: FileName | undefined;
  #language: Language;
  #highlighting: Highlighting | undefined;
  #viewOptions: ViewOptions | undefined;
  #diskQueue: Promise<unknown> = Promise.resolve();
  readonly #listeners = new Set<(event: DocumentEvent) => void>();

  constructor(
    readonly workspace: Workspace,
    text: Rope,
    file?: FileName,
    format: FileFormat = { ...DEFAULT_FORMAT, lineEnding: firstLineEnding(text) ?? "lf" },
  ) {
    this.buffer = new TextBuffer(text, workspace.host.now());
    this.format = format;
    this.diskFormat = format;
    this.endsInBreak = wantsFinalBreak(text);
    this.#file = file;
    this.#language = this.#detectLanguage();
    this.unsaved = new UnsavedChanges(this.buffer);
    this.decorations = new Set([this.unsaved]);
    this.buffer.onChange(({ diff, after, cause }) => {
      for (const view of this.views) view.follow(diff, after);
      this.#highlighting?.edit(diff, after);
      if (cause !== "load") workspace.requestFrame();
    });
  }

  get text(): Rope {
    return this.buffer.text;
  }

  get file(): FileName | undefined {
    return this.#file;
  }

  set file(file: FileName | undefined) {
    this.#file = file;
    this.language = this.#detectLanguage();
  }

  get name(): string {
    return this.#file?.name ?? "[No Name]";
  }

  get modified(): boolean {
    return this.buffer.modified || this.formatChanged;
  }

  get language(): Language {
    return this.#language;
  }

  set language(language: Language) {
    this.#language = language;
    this.#highlighting?.dispose();
    this.#highlighting = undefined;
    this.#recolor(0, Infinity);
    this.#emit("file");
  }

  /** A new script shows its language only once its first line has been typed. */
  detectLanguageIfPlain(): void {
    const language = this.#detectLanguage();
    if (this.#language === PLAIN_TEXT && language !== PLAIN_TEXT) this.language = language;
  }

  /** Made on first use, so that a buffer that is never shown costs nothing. */
  get highlighting(): Highlighting {
    this.#highlighting ??= new Highlighting({
      text: this.text,
      language: this.#language,
      scheduler: this.workspace.tasks.yielding,
      onChange: (from, to) => this.#recolor(from, to),
      onError: (message) => this.workspace.warn(message),
    });
    return this.#highlighting;
  }

  get settings(): SettingValues {
    return this.workspace.preferences.forLanguage(this.#language.id);
  }

  /** The same object for as long as nothing in it changes. */
  get viewOptions(): ViewOptions {
    const { settings } = this;
    const old = this.#viewOptions;
    const tabWidth = this.rules.tabWidth ?? settings.tab_width;
    const wrap = this.wrap ?? settings.wrap;
    const { line_numbers: lineNumbers, show_whitespace: showWhitespace } = settings;
    if (
      old?.tabWidth === tabWidth &&
      old.wrap === wrap &&
      old.lineNumbers === lineNumbers &&
      old.showWhitespace === showWhitespace
    ) {
      return old;
    }
    this.#viewOptions = { tabWidth, wrap, lineNumbers, showWhitespace };
    return this.#viewOptions;
  }

  /** One level: EditorConfig's, else what the file uses, else the settings', else the language's. */
  get indentUnit(): string {
    const { indent } = this.settings;
    const usual = indent === "auto" ? this.#language.indent : indent === "tab" ? "\t" : " ".repeat(indent);
    const own = detectIndentation(this.buffer.saved.text) ?? usual;
    const { indentStyle = own === "\t" ? "tab" : "space", indentSize } = this.rules;
    return indentStyle === "tab" ? "\t" : " ".repeat(indentSize ?? (own === "\t" ? 4 : own.length));
  }

  /** What a new line ends in. */
  get lineBreak(): string {
    return this.format.lineEnding === "crlf" ? "\r\n" : "\n";
  }

  /** After a move in the history, makes new lines end as the first one does again. */
  noticeLineEnding(): void {
    const { text, format } = this;
    const lineEnding = this.wasConverted && format.lineEnding !== "cr" ? firstLineEnding(text) : undefined;
    if (lineEnding) this.format = { ...format, lineEnding };
  }

  /** Runs `task` after every earlier one, so that reads and writes of the file never overlap. */
  onDisk<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#diskQueue.then(task);
    this.#diskQueue = result.catch(() => {});
    return result;
  }

  /** Notes that the file holds `snapshot` in `format`. */
  markOnDisk(snapshot: Snapshot, format: FileFormat, stamp: DiskStamp | undefined): void {
    this.buffer.markSaved(snapshot);
    this.diskFormat = format;
    this.formatChanged &&= format !== this.format;
    this.stamp = stamp;
    this.changedOnDisk = false;
    this.saveFailure = undefined;
    this.unsaved.restart();
    if (this.#file?.realPath) this.journal?.saved(this.#file.realPath);
    this.#emit("saved");
  }

  onEvent(listener: (event: DocumentEvent) => void): Cancel {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** The text stays readable. Never rejects. */
  async close(keepUnsaved: boolean): Promise<void> {
    this.isClosed = true;
    this.stopWatching?.();
    this.#highlighting?.dispose();
    this.#emit("closed");
    await this.#diskQueue;
    await this.journal?.close({ cursor: this.lastView?.cursor ?? 0, keepUnsaved });
  }

  #detectLanguage(): Language {
    const firstLine = this.text.slice(0, Math.min(200, this.text.lineEndAt(0)));
    return detectLanguage(this.#file?.path ?? this.#file?.name, firstLine);
  }

  #recolor(from: number, to: number): void {
    for (const view of this.views) view.window.recolor(from, to);
    this.workspace.requestFrame();
  }

  #emit(event: DocumentEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}

function firstLineEnding(text: Rope): "lf" | "crlf" | undefined {
  const second = text.nextLineStart(0);
  if (second === undefined) return undefined;
  return second - text.lineEndAt(0) === 2 ? "crlf" : "lf";
}

export const wantsFinalBreak = (text: Rope): boolean =>
  text.length === 0 || text.charCodeAt(text.length - 1) === 0x0a;
