import type { FileEnvironment } from "../files/load.ts";
import type { Store } from "../files/store/store.ts";
import { formatKeys } from "../input/key-names.ts";
import type { Keymap } from "../input/keymap.ts";
import type { Size } from "../screen/frame.ts";
import type { Palette } from "../screen/palette.ts";
import { Rope } from "../text/rope.ts";
import { storable } from "../text/utf8.ts";
import { Document } from "./document.ts";
import { type Host, portableHost } from "./host.ts";
import type { Layer } from "./layers/layer.ts";
import { Log } from "./log/log.ts";
import { Messages } from "./messages.ts";
import type { WorkspaceOptions } from "./options.ts";
import { Panes } from "./panes.ts";
import { Preferences } from "./settings/preferences.ts";
import { Refusal, Tasks } from "./tasks.ts";
import type { View } from "./view.ts";

export type Ending = "quit" | "abort" | "end-of-input";

/** What a workspace is shown on. */
export interface Surface {
  requestFrame(): void;
  /** Forgets what is shown, and draws all of it again. */
  refresh(): void;
  /** Sends an escape sequence, if there is a terminal. */
  send(sequence: string): void;
  /** Gives the terminal back for the time of `task`. */
  without(task: () => Promise<void>): Promise<void>;
}

/** State that a feature keeps for the life of a workspace, made when the feature is first used. */
export type Service<T extends object> = new (workspace: Workspace) => T;

/** Everything that commands act on. It knows no key and draws nothing. */
export class Workspace {
  readonly host: Host;
  readonly preferences: Preferences;
  readonly messages: Messages;
  readonly tasks: Tasks;
  readonly log: Log;
  readonly documents: Document[];
  readonly panes: Panes;
  /** The last one takes events first. */
  layers: readonly Layer[] = [];
  size: Size;
  /** The last command, until something else is typed or clicked. */
  previousCommand: string | undefined;
  store: Store | undefined;
  /** Whose bytes go to `options.writeOnQuit`. */
  outputDocument: Document | undefined;
  ending: Ending | undefined;
  /** Each is awaited when the workspace closes, and must not reject. */
  readonly onClose = new Set<() => void | Promise<void>>();
  readonly #services = new Map<Service<object>, object>();

  constructor(
    readonly options: WorkspaceOptions,
    readonly surface: Surface,
  ) {
    const requestFrame = () => this.requestFrame();
    this.host = options.host ?? portableHost;
    this.size = options.size ?? { columns: 80, rows: 24 };
    this.preferences = new Preferences(
      options.settings ?? {},
      options.colors ?? "truecolor",
      options.commands,
    );
    this.messages = new Messages(this.host, requestFrame);
    this.tasks = new Tasks(this.host, (error) => this.#report(error), requestFrame);
    this.log = new Log(this.host, options.log?.filter, options.log?.sink);
    const first = new Document(this, Rope.of(storable(options.text ?? "")));
    this.documents = [first];
    this.panes = new Panes(first);
  }

  get view(): View {
    return this.panes.active.view;
  }

  get document(): Document {
    return this.view.document;
  }

  get keymap(): Keymap<string> {
    return this.preferences.keymap(this.document.settings);
  }

  get palette(): Palette {
    return this.preferences.palette(this.document.settings);
  }

  /** Refuses if the host has no files. */
  get files(): FileEnvironment {
    if (!this.host.files) throw new Refusal("There is no file system here");
    return { fs: this.host.files, scheduler: this.host };
  }

  service<T extends object>(kind: Service<T>): T {
    if (!this.#services.has(kind)) this.#services.set(kind, new kind(this));
    return this.#services.get(kind) as T;
  }

  /** How to name a command in a hint: by its first key in force, or by its name in the palette. */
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

  /** Opens a layer and waits for it to call `close`. Only for use within a command or `tasks.run`. */
  show<T>(make: (close: (result: T) => void) => Layer): Promise<T> {
    return new Promise((resolve) => {
      const layer = make((result) => {
        if (!this.layers.includes(layer)) return;
        this.layers = this.layers.filter((other) => other !== layer);
        answered();
        this.requestFrame();
        resolve(result);
      });
      this.layers = [...this.layers, layer];
      const answered = this.tasks.ask();
      this.requestFrame();
    });
  }

  /** Adds a document and shows it. */
  add(document: Document): void {
    this.documents.push(document);
    this.panes.active.show(document);
  }

  /** Closes a document, discarding what is unsaved. There must be another. */
  remove(document: Document): Promise<void> {
    const index = this.documents.indexOf(document);
    this.documents.splice(index, 1);
    for (const pane of this.panes.all)
      pane.forget(document, this.documents[Math.max(0, index - 1)] as Document);
    return document.close(false);
  }

  /** Ends every timer, watch and child. Unsaved work stays recoverable unless the user gave it up. */
  async close(): Promise<void> {
    this.ending ??= "end-of-input";
    const keepUnsaved = this.ending === "end-of-input";
    this.messages.close();
    for (const pane of this.panes.all) pane.panel?.dispose();
    await Promise.all([
      ...this.documents.map((document) => document.close(keepUnsaved)),
      ...Array.from(this.onClose, (task) => task()),
    ]);
  }

  /** A fault in one command must not take the user's other work down with it. */
  #report(error: unknown): void {
    if (error instanceof Refusal) {
      this.warn(error.message);
      return;
    }
    const { name, message, stack = "" } = error as Error;
    // The message could quote the user's text, so only the call sites are logged.
    this.log.write("error", "editor", () => [name, ...(stack.match(/^\s+at .*/gm) ?? [])].join(" "));
    this.warn(`Internal error: ${message ?? error}`);
  }
}
