import { describeError } from "../files/errors.ts";
import { DEFAULT_FORMAT, type FileFormat } from "../files/format.ts";
import type { OpenedFile } from "../files/load.ts";
import type { Reread } from "../files/reread.ts";
import { detectLanguage, SAMPLE_LENGTH } from "../highlight/detection.ts";
import { Highlighting } from "../highlight/highlighting.ts";
import { findLanguage, type Language, PLAIN_TEXT } from "../highlight/languages.ts";
import type { ViewOptions } from "../screen/text-view.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import type { Step } from "../text/history.ts";
import { UnreadText } from "../text/pages.ts";
import type { Rope } from "../text/rope.ts";
import { Selection } from "../text/selection.ts";
import { TextBuffer } from "../text/text-buffer.ts";
import { DocumentParts, type Notice } from "./document-parts.ts";
import { type Draft, type FileName, lineBreakOf } from "./draft.ts";
import type { Closing } from "./extension.ts";
import type { Core } from "./feature.ts";
import { type FileOwner, FileState } from "./file-state.ts";
import { Growth } from "./growth.ts";
import { hasRemoteGaps } from "./paged-text.ts";
import { type Service, Services } from "./services.ts";
import type { SettingValues } from "./settings/settings.ts";
import type { Location } from "./source.ts";
import { Refusal } from "./tasks.ts";
import type { View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** What is set here for one document wins over the settings, and over what its text uses. */
export interface Overrides {
  readonly readOnly?: boolean | undefined;
  /** The text quotes a private file, so it stays out of the store. */
  readonly isPrivate?: boolean | undefined;
  readonly wrap?: boolean | undefined;
  readonly hidesCodes?: boolean | undefined;
  readonly tabWidth?: number | undefined;
  readonly indentStyle?: "tab" | "space" | undefined;
  readonly indentSize?: number | undefined;
  readonly textWidth?: number | undefined;
}

/** Work in the background is seldom in view, so it is not worth a frame for each of its steps. */
const BACKGROUND_FRAME_MILLISECONDS = 200;

/** A document is a buffer with what surrounds it: its file, language, settings, views and the extensions' parts. */
export class Document implements FileOwner {
  readonly buffer: TextBuffer;
  readonly disk: FileState;
  readonly growth: Growth;
  readonly parts: DocumentParts<Core>;
  /** The text came through a pipe. */
  readonly isPiped: boolean;
  /** The document is open only to be changed and saved. It is not among the workspace's, and nobody can be asked about it. */
  readonly isUnseen: boolean;
  /** The view that was used last comes first. */
  #views: readonly View[] = [];
  #overrides: Overrides = {};
  #language: Language;
  /** The settings gave this id to the file, when its language was last detected. */
  #configuredId: string | undefined;
  #highlighting: Highlighting | undefined;
  #viewOptions: ViewOptions | undefined;
  #isClosed = false;
  readonly #services = new Services<Document>(this);

  constructor(
    readonly workspace: Workspace,
    text: Rope,
    origin: Partial<Location & OpenedFile & { isPiped: boolean; isUnseen: boolean }> = {},
  ) {
    this.isPiped = origin.isPiped ?? false;
    this.isUnseen = origin.isUnseen ?? false;
    this.buffer = new TextBuffer(text, workspace.host.now());
    this.growth = new Growth(this.buffer);
    this.disk = new FileState(this, origin.format ?? formatOfNew(text), origin);
    this.parts = new DocumentParts(workspace, workspace.tasks);
    this.disk.pages.counter.measureAround(0);
    this.#language = this.#detectLanguage(this.disk.isWhole && !origin.rest);
    this.buffer.onChange((change) => {
      const { diff, after, cause } = change;
      for (const view of this.#views) view.follow(change);
      this.#highlighting?.edit(diff, after);
      this.parts.collect((part) => part.changed?.(diff));
      if (cause !== "load" && cause !== "measure") workspace.requestFrame();
    });
  }

  /** Of a file that is still being read, this is the part that has come. */
  get text(): Rope {
    return this.buffer.text;
  }

  get file(): FileName | undefined {
    return this.disk.file;
  }

  get name(): string {
    return this.file?.name ?? "[No Name]";
  }

  get modified(): boolean {
    return this.disk.isModified;
  }

  /** Tells whether this is an empty, unnamed buffer in which nothing has been typed. */
  get isUntouched(): boolean {
    return !this.file && this.text.length === 0 && this.buffer.history.revisions.length === 1;
  }

  /** Tells whether the document's name is that of a pipe, which cannot be read again. A save-as ends that. */
  get namesPipe(): boolean {
    return this.isPiped && this.disk.isReadOnly;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  get format(): FileFormat {
    return this.disk.format.current;
  }

  /** A new line ends in this. */
  get lineBreak(): string {
    return lineBreakOf(this.format);
  }

  get language(): Language {
    return this.#language;
  }

  get views(): readonly View[] {
    return this.#views;
  }

  /** A new view takes its place in the text from this one. */
  get lastView(): View | undefined {
    return this.#views[0];
  }

  /** The highlighting is made on first use, so that a buffer that is never shown costs nothing. */
  get highlighting(): Highlighting {
    const { tasks, host } = this.workspace;
    this.#highlighting ??= new Highlighting({
      text: this.text,
      language: this.#language,
      scheduler: { ...tasks.yielding, limitTime: host.limitTime?.bind(host) },
      onChange: (from, to) => this.#recolor(from, to),
      onError: (message) => this.workspace.warn(message),
    });
    return this.#highlighting;
  }

  get settings(): SettingValues {
    return this.workspace.preferences.forLanguage(this.#language.id);
  }

  get overrides(): Overrides {
    return this.#overrides;
  }

  /** The result is the same object for as long as nothing in it changes. */
  get viewOptions(): ViewOptions {
    const { settings } = this;
    const old = this.#viewOptions;
    const { tabWidth = settings.tab_width, wrap = settings.wrap } = this.#overrides;
    const { hidesCodes = this.isPiped || this.#language.id === "log" } = this.#overrides;
    const { line_numbers: lineNumbers, show_whitespace: showWhitespace } = settings;
    if (
      old?.tabWidth === tabWidth &&
      old.wrap === wrap &&
      old.hidesCodes === hidesCodes &&
      old.lineNumbers === lineNumbers &&
      old.showWhitespace === showWhitespace
    ) {
      return old;
    }
    this.#viewOptions = { tabWidth, wrap, lineNumbers, showWhitespace, hidesCodes };
    return this.#viewOptions;
  }

  service<T extends object>(kind: Service<Document, T>): T {
    return this.#services.get(kind);
  }

  override(changes: Overrides): void {
    this.#overrides = { ...this.#overrides, ...changes };
  }

  setLanguage(language: Language): void {
    this.#useLanguage(language);
    this.parts.notify("renamed");
  }

  /** The settings may be read after the file, and may be edited while it is open. */
  followFilePatterns(): void {
    if (this.#idInSettings() !== this.#configuredId) this.setLanguage(this.#detectLanguage());
  }

  /** Calls `act` once the text has its end: at once if it has. There may still be gaps. Esc stops the wait. */
  withEnd<T>(act: (text: Rope) => T): T | Promise<T> {
    const { loading } = this.disk;
    return loading ? this.#waitFor(loading).then(() => act(this.text)) : act(this.text);
  }

  /** Waits for all of the text that can be read. Esc stops the wait. */
  async allText(): Promise<Rope> {
    const endDemand = this.disk.pages.demand();
    const { arriving } = this.disk;
    if (arriving) await this.#waitFor(arriving).finally(endDemand);
    else endDemand();
    return this.text;
  }

  /** Waits until line number `line`, counted from 0, is whole and has its final number, or the text has ended. */
  async textThrough(line: number): Promise<Rope> {
    const isHere = () => line < this.text.lineOf(this.text.countedLength);
    if (isHere()) return this.text;
    const endDemand = this.disk.pages.demand();
    let stopListening = () => {};
    const reached = new Promise<void>((resolve) => {
      stopListening = this.buffer.onChange(() => isHere() && resolve());
    });
    try {
      const { arriving } = this.disk;
      if (arriving) await this.#waitFor(Promise.race([arriving, reached]));
    } finally {
      stopListening();
      endDemand();
    }
    return this.text;
  }

  /** Throws `UnreadText` if `offset` is the end of the text only because the rest of the file has not come. */
  requireBeyond(offset: number): void {
    if (offset >= this.text.length && this.disk.loading) throw new UnreadText();
  }

  /** Runs `action`. If that needs text that has not been read or counted, it waits for that and runs it again. */
  whenCounted(action: () => void | Promise<void>): void | Promise<void> {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof UnreadText) || (this.text.gapBytes === 0 && !this.disk.loading)) throw error;
      return this.allText().then(action);
    }
  }

  /** Waits for the text, and refuses to `verb` it if it is only a part of the file. */
  async wholeText(verb: string): Promise<Rope> {
    const text = await this.allText();
    const { readFailure } = this.disk;
    if (readFailure === undefined) return text;
    const advice = `${this.workspace.keyFor("reload")} tries again`;
    throw new Refusal(`Cannot ${verb} ${this.name}: only a part of it was read (${readFailure}); ${advice}`);
  }

  /** Says what the file holds now, and refuses if it cannot be read. Esc stops the wait. */
  checkDisk(): Promise<Reread> {
    const checking = this.disk.check().catch((error) => {
      throw new Refusal(`Cannot read ${this.name}: ${describeError(error)}`);
    });
    return this.whileComparing(checking);
  }

  /** Waits for a comparison with the file, which for a large one reads all of it. Esc stops the wait. */
  whileComparing<T>(work: Promise<T>): Promise<T> {
    const { tasks, progress } = this.workspace;
    return progress.track("Comparing with the file", () => "", tasks.stoppable(work));
  }

  /** Makes the step for a change that no key made. It carries the last view's selection along. */
  stepFor(diff: EditDiff, kind: string): Step {
    const before = this.lastView?.selection ?? Selection.at(0);
    return { diff, before, after: before.map(diff), kind, time: this.workspace.host.now() };
  }

  async compare(before: Rope, after: Rope): Promise<EditDiff> {
    return (await import("../text/compare.ts")).compareTexts(before, after, this.workspace.host);
  }

  /** Draws now and then while `work` goes on in the background, since the status bar shows how far it is. */
  showWhile(work: Promise<unknown>): void {
    const { workspace } = this;
    const tick = () => {
      workspace.requestFrame();
      if (!this.#isClosed) cancel = workspace.host.after(BACKGROUND_FRAME_MILLISECONDS, tick);
    };
    let cancel = workspace.host.after(BACKGROUND_FRAME_MILLISECONDS, tick);
    void workspace.tasks.background(work.finally(() => cancel()));
  }

  warn(message: string): void {
    if (!this.#isClosed) this.workspace.warn(message);
  }

  prepare(draft: Draft): Promise<void> {
    return this.parts.prepare(draft);
  }

  notify(notice: Notice): void {
    if (notice === "renamed") this.#useLanguage(this.#detectLanguage());
    this.parts.notify(notice);
    // A new script shows its language only once its first line has been typed.
    const language =
      notice === "saved" && this.#language === PLAIN_TEXT ? this.#detectLanguage() : PLAIN_TEXT;
    if (language !== PLAIN_TEXT) this.setLanguage(language);
  }

  /** Lets the extensions that have not seen the document attach to it. Only a command may call this. */
  attachFeatures(): Promise<void> | undefined {
    if (this.disk.pages.counter.failure === undefined) void this.disk.pages.count();
    return this.parts.attach(this, () => !this.#isClosed, this.isUnseen);
  }

  /** A view that is `used` becomes the last view. */
  addView(view: View, used: boolean): void {
    if (view === this.lastView) return;
    const others = this.#views.filter((other) => other !== view);
    this.#views = used ? [view, ...others] : [...others, view];
  }

  /** The only view stays, to keep the document's place. */
  removeView(view: View): void {
    if (this.#views.length > 1) this.#views = this.#views.filter((other) => other !== view);
  }

  /** A save that is under way is finished first. The text stays readable. This never rejects. */
  async close(how: Closing): Promise<void> {
    this.#isClosed = true;
    this.#highlighting?.dispose();
    await this.disk.close();
    await this.parts.close(how);
  }

  #waitFor(work: Promise<void>): Promise<void> {
    const { tasks, progress } = this.workspace;
    const { disk } = this;
    const share = () => (disk.loading ? disk.loaded : disk.pages.counter.share);
    const label = disk.loading || hasRemoteGaps(this.text) ? "Reading" : "Counting lines";
    return progress.track(label, share, tasks.stoppable(work));
  }

  #detectLanguage(hasEnd = this.disk.isWhole): Language {
    const { text } = this;
    this.#configuredId = this.#idInSettings();
    const head = text.slice(0, Math.min(SAMPLE_LENGTH, text.countedLength));
    const tail = hasEnd ? text.slice(Math.max(0, text.length - SAMPLE_LENGTH)) : "";
    return (
      findLanguage(this.#configuredId ?? "") ?? detectLanguage(this.file?.path ?? this.file?.name, head, tail)
    );
  }

  #idInSettings(): string | undefined {
    return this.file && this.workspace.preferences.languageOf(this.file.path ?? this.file.name);
  }

  #useLanguage(language: Language): void {
    this.#language = language;
    this.#highlighting?.dispose();
    this.#highlighting = undefined;
    this.#recolor(0, Infinity);
  }

  #recolor(from: number, to: number): void {
    for (const view of this.#views) view.window.recolor(from, to);
    this.workspace.requestFrame();
  }
}

/** New lines of a text that comes from no file end as its first line does. */
function formatOfNew(text: Rope): FileFormat {
  const isCrlf = (text.nextLineStart(0) ?? 0) - text.lineEndAt(0) === 2;
  return { ...DEFAULT_FORMAT, lineEnding: isCrlf ? "crlf" : "lf" };
}
