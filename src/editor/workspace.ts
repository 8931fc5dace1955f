import { PAGING_THRESHOLD } from "../files/limits.ts";
import type { FileEnvironment } from "../files/load.ts";
import type { InputEvent } from "../input/events.ts";
import { formatKeys } from "../input/key-names.ts";
import type { Keymap } from "../input/keymap.ts";
import type { Size } from "../screen/frame.ts";
import type { Palette } from "../screen/palette.ts";
import { UnreadText } from "../text/pages.ts";
import { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import { storable } from "../text/utf8.ts";
import { Document } from "./document.ts";
import type { Core, Extension } from "./feature.ts";
import { type Host, portableHost } from "./host.ts";
import type { Intent } from "./intent.ts";
import type { Layer } from "./layer.ts";
import { Log } from "./log.ts";
import { Messages } from "./messages.ts";
import type { WorkspaceOptions } from "./options.ts";
import { Panes } from "./panes.ts";
import { Progress } from "./progress.ts";
import type { Registry } from "./registry.ts";
import { type Service, Services } from "./services.ts";
import { Preferences } from "./settings/preferences.ts";
import type { Source } from "./source.ts";
import { Refusal, Tasks } from "./tasks.ts";
import { TypeAhead } from "./type-ahead.ts";
import type { View } from "./view.ts";

export type Ending = "quit" | "abort" | "end-of-input";

/** A surface is what a workspace is shown on. */
export interface Surface {
  requestFrame(): void;
  /** Forgets what is shown, and draws all of it again. */
  refresh(): void;
  /** Sends an escape sequence, if there is a terminal. */
  send(sequence: string): void;
  /** Gives the terminal back for the time of `task`. */
  without(task: () => Promise<void>): Promise<void>;
}

/** `finish` runs once the terminal has been given back. If it fails, the ending does not count. */
type Phase =
  | { readonly kind: "starting" | "running" }
  | { readonly kind: "ended"; readonly ending: Ending; readonly finish?: (() => Promise<void>) | undefined };

/** This outlasts a save's wait for a formatter. */
const SAVES_MILLISECONDS = 2000;

const CLOSINGS = { quit: "discard", abort: "abort", "end-of-input": "interrupted" } as const;

/** A workspace holds everything that commands act on. It knows no key and draws nothing. */
export class Workspace {
  readonly host: Host;
  readonly preferences: Preferences;
  readonly messages: Messages;
  readonly typeAhead: TypeAhead;
  readonly tasks: Tasks;
  readonly progress: Progress;
  readonly log: Log;
  readonly panes: Panes;
  size: Size;
  /** This names the last command, until something else is typed or clicked. */
  previousCommand: string | undefined;
  /** Each is awaited when the workspace closes, and must not reject. */
  readonly onClose = new Set<() => void | Promise<void>>();
  /** Each sees every key, paste and click, with its meaning, before it takes effect. */
  readonly onInput = new Set<(event: InputEvent, intent: Intent) => void>();
  #phase: Phase = { kind: "starting" };
  #documents: readonly Document[];
  #outputDocument: Document | undefined;
  #layers: readonly Layer[] = [];
  readonly #services = new Services<Workspace>(this);

  constructor(
    readonly options: WorkspaceOptions,
    readonly surface: Surface,
    readonly registry: Registry<Core>,
  ) {
    const requestFrame = () => this.requestFrame();
    this.host = options.host ?? portableHost;
    this.size = options.size ?? { columns: 80, rows: 24 };
    this.preferences = new Preferences(
      options.settings ?? {},
      options.colors ?? "truecolor",
      registry,
      options.isCommand,
    );
    this.messages = new Messages(this.host, requestFrame);
    this.typeAhead = new TypeAhead(this.host);
    this.tasks = new Tasks(this.host, this.typeAhead, {
      onError: (error) => this.report(error),
      onProgress: requestFrame,
      onRest: () => this.#attachShown(),
    });
    this.progress = new Progress(this.host, this.messages);
    this.log = new Log(this.host, options.log?.filter, options.log?.sink);
    const first = new Document(this, Rope.of(storable(options.text ?? "")));
    this.#documents = [first];
    this.panes = new Panes(first);
  }

  get documents(): readonly Document[] {
    return this.#documents;
  }

  /** The bytes of this document go to `options.writeOnQuit`. */
  get outputDocument(): Document | undefined {
    return this.#outputDocument;
  }

  /** The last layer takes events first. */
  get layers(): readonly Layer[] {
    return this.#layers;
  }

  /** Tells whether the first screen is still to come. */
  get isStarting(): boolean {
    return this.#phase.kind === "starting";
  }

  get ending(): Ending | undefined {
    return this.#phase.kind === "ended" ? this.#phase.ending : undefined;
  }

  get view(): View {
    return this.panes.active.view;
  }

  get document(): Document {
    return this.view.document;
  }

  get keymap(): Keymap<string> {
    const usual = this.preferences.keymap(this.document.settings);
    return this.view.ask((part) => part.keymap?.(usual))[0] ?? usual;
  }

  get palette(): Palette {
    return this.preferences.palette(this.document.settings);
  }

  /** Refuses if the host has no files. */
  get files(): FileEnvironment {
    const { stateFolder, paging } = this.options;
    const fs = this.host.files;
    if (!fs) throw new Refusal("There is no file system here");
    const folders = [...(stateFolder ? [stateFolder] : []), "/var/tmp", fs.temporaryFolder];
    return { fs, scheduler: this.host, paging: { threshold: PAGING_THRESHOLD, folders, ...paging } };
  }

  service<T extends object>(kind: Service<Workspace, T>): T {
    return this.#services.get(kind);
  }

  /** Gives the source of the first extension that knows this kind of name. */
  sourceFor(name: string): Source {
    const source = this.findSource(name);
    if (!source) throw new Refusal("There is no file system here");
    return source;
  }

  /** With `after`, only later extensions are asked, so that one source can stand before another. */
  findSource(name: string, after?: Extension<Core>): Source | undefined {
    const { extensions } = this.registry;
    for (const extension of extensions.slice(after ? extensions.indexOf(after) + 1 : 0)) {
      const source = extension.source?.(this, name);
      if (source) return source;
    }
    return undefined;
  }

  /** Gives the files among which `name` lies, which may be another machine's. Only a command may call this. */
  async filesFor(name: string): Promise<FileEnvironment> {
    const fs = await this.findSource(name)?.connect?.(name);
    return fs ? { ...this.files, fs } : this.files;
  }

  /** Names a command for a hint: by its first key in force, or by its name in the palette. */
  keyFor(command: string): string {
    const [keys] = this.keymap.keysFor(command);
    if (keys) return formatKeys(keys);
    const [palette] = this.keymap.keysFor("palette");
    return palette ? `${formatKeys(palette)} ${command}` : command;
  }

  say(text: string): void {
    this.messages.show(text, "info");
  }

  warn(text: string): void {
    this.messages.show(text, "warning");
  }

  requestFrame(): void {
    this.surface.requestFrame();
  }

  /** Shows a layer that no command waits for, until the returned function is called. */
  addLayer(layer: Layer): Cancel {
    this.#layers = [...this.#layers, layer];
    this.requestFrame();
    return () => {
      if (!this.#layers.includes(layer)) return;
      this.#layers = this.#layers.filter((other) => other !== layer);
      this.requestFrame();
    };
  }

  /** Opens a layer and waits for it to call `close`. Only a command may call this. */
  show<T>(make: (close: (result: T) => void) => Layer): Promise<T> {
    return new Promise((resolve) => {
      const layer = make((result) => {
        if (!this.#layers.includes(layer)) return;
        removeLayer();
        answered();
        resolve(result);
      });
      const removeLayer = this.addLayer(layer);
      const answered = this.tasks.ask();
    });
  }

  /** Adds a document, by default after the others, without showing it. */
  add(document: Document, index = this.#documents.length): Document {
    this.#documents = this.#documents.toSpliced(index, 0, document);
    return document;
  }

  /** Closes a document, and discards what is unsaved in it. An empty one takes the place of the last. */
  remove(document: Document): Promise<void> {
    if (this.#documents.length === 1) this.add(new Document(this, Rope.of("")));
    const index = this.#documents.indexOf(document);
    this.#documents = this.#documents.toSpliced(index, 1);
    this.panes.forget(document, this.#documents[Math.max(0, index - 1)] as Document);
    return document.close("discard").then(() => document.disk.release());
  }

  /** Throws, with nothing added, if a name that the extension brings is taken. */
  addExtension(extension: Extension<Core>): void {
    this.registry.add(extension);
    this.preferences.refresh();
    this.requestFrame();
  }

  /**
   * Tells the user of an error, and returns whether it was a fault. A plug-in's fault switches it off. A built-in
   * feature stays on, since without its commands the user could not save or leave.
   */
  report(error: unknown, extension?: Extension<Core>): boolean {
    if (error instanceof Refusal || error instanceof UnreadText) {
      this.warn(error instanceof Refusal ? error.message : `Nothing was done: ${error.message}`);
      return false;
    }
    const { name, message = String(error), stack = "" } = Object(error) as Partial<Error>;
    // The message could quote the user's text, so only the call sites are logged.
    this.log.write("error", "editor", () => [name, ...(String(stack).match(/^\s+at .*/gm) ?? [])].join(" "));
    if (!extension?.isPlugin) this.warn(`Internal error: ${message}`);
    else if (this.registry.extensions.includes(extension)) {
      this.registry.remove(extension);
      this.preferences.refresh();
      this.warn(`The plug-in ${extension.name} is switched off: ${message}`);
    }
    return true;
  }

  /** From now on, the features attach to each document that is shown. */
  begin(): void {
    this.#phase = { kind: "running" };
    if (this.options.writeOnQuit) this.#outputDocument = this.document;
  }

  end(ending: Ending, finish?: () => Promise<void>): void {
    this.#phase = { kind: "ended", ending, finish };
  }

  /** Does what the ending left for after the screen. Until that has succeeded, unsaved text stays recoverable. */
  async finish(): Promise<void> {
    const phase = this.#phase;
    if (phase.kind !== "ended" || !phase.finish) return;
    this.end("end-of-input");
    await phase.finish();
    this.end(phase.ending);
  }

  /** Gives the saves that are under way a moment to end, before another program reads their files. */
  async letSavesEnd(): Promise<void> {
    const saves = Promise.all(this.#documents.map(({ disk }) => disk.readyToClose()));
    await this.tasks.briefly(saves, SAVES_MILLISECONDS);
  }

  /** Has all that is pending written at once, for a process that is about to stop or end. */
  flush(): void {
    for (const { parts } of this.#documents) parts.collect((part) => part.flush?.());
  }

  /** Ends every timer, watch and child. Unsaved work stays recoverable unless the user gave it up. */
  async close(): Promise<void> {
    const ending = this.ending ?? "end-of-input";
    this.end(ending);
    this.messages.close();
    for (const pane of this.panes.all) pane.panel?.dispose();
    await Promise.all([
      ...this.#documents.map((document) => document.close(CLOSINGS[ending])),
      ...Array.from(this.onClose, (task) => task()),
    ]);
  }

  #attachShown(): void {
    const attaching = this.#phase.kind === "running" ? this.document.attachFeatures() : undefined;
    if (attaching) this.tasks.run(() => attaching);
  }
}
