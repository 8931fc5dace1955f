import type { MessageConnection } from "vscode-jsonrpc";
import type {
  ApplyWorkspaceEditResult,
  InitializeParams,
  ServerCapabilities,
  TextDocumentSyncOptions,
} from "vscode-languageserver-protocol";
import type { Scheduler } from "../text/scheduler.ts";
import type { TextBuffer } from "../text/text-buffer.ts";
import { clientCapabilities } from "./capabilities.ts";
import { openChannel, Reader } from "./channel.ts";
import { optionsAtStart } from "./configuration.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { listen } from "./incoming.ts";
import { forServer } from "./positions.ts";
import { type Program, type ProgramListener, ServerFault } from "./program.ts";
import { ServerProgress } from "./progress.ts";
import { Puller } from "./pulling.ts";
import { type RequestLimits, sendRequest } from "./request.ts";
import { type Fields, fields } from "./shapes.ts";
import { SharedText } from "./shared-text.ts";
import { uriOf } from "./uris.ts";
import { CHANGE_TYPES, type FileChange, WATCHED_FILES, Watchers } from "./watchers.ts";

const START_SECONDS = 30;
/** The editor waits this long for the answer to `shutdown`, and the server then has the rest of its time alone. */
const GOODBYE_MILLISECONDS = 100;
const GRACE_MILLISECONDS = 5000;
/** A server that cannot be left alone holds up the user's prompt, and so has less time. */
const WATCHED_GRACE_MILLISECONDS = 1000;
const MAX_BACKLOG_BYTES = 64 * 2 ** 20;

export interface ClientOptions {
  /** This is the program's name, without its folder. */
  readonly name: string;
  readonly root: string;
  /** This is the editor's, for a server that watches for its end. */
  readonly processId: number;
  readonly scheduler: Scheduler;
  start(listener: ProgramListener): Program;
  /** Gives the server's settings, for one file or for all. */
  settings(path?: string): Fields;
  /** The server wants to hear of changed files, through `filesChanged`. Without this, it is not offered that. */
  readonly watch: (() => void) | undefined;
  /** The diagnostics or the progress have changed. */
  onChange(): void;
  /** The text is worded to follow the server's name, as is `fault`. */
  onWarning(text: string): void;
  /** This is called once. There is no fault if `stop` ended the server. */
  onEnd(fault: string | undefined): void;
  /** Gets the names of messages, and never their content. */
  log(level: "info" | "debug" | "trace", describe: () => string): void;
}

/** One running language server. Whatever it does, each call here ends in time. */
export class Client {
  readonly scheduler: Scheduler;
  /** Resolves when the server has started, or has ended. */
  readonly ready: Promise<void>;
  /** These are the diagnostics of files that are not shared, by path. */
  readonly elsewhere = new Map<string, readonly Diagnostic[]>();
  readonly puller = new Puller(this);
  readonly progress: ServerProgress;
  readonly watchers: Watchers;
  capabilities: ServerCapabilities = {};
  /** While this is set, the server may send edits. */
  onEdit: ((edit: unknown) => Promise<ApplyWorkspaceEditResult>) | undefined;
  #state: "starting" | "running" | "ended" = "starting";
  #version = 0;
  #sentSettings = "";
  readonly #program: Program;
  readonly #connection: MessageConnection;
  readonly #texts = new Map<string, SharedText>();
  readonly #gone: Promise<void>;

  constructor(readonly options: ClientOptions) {
    this.scheduler = options.scheduler;
    this.progress = new ServerProgress(options.scheduler, options.onChange);
    this.watchers = new Watchers(options.root);
    const reader = new Reader();
    let onGone = () => {};
    this.#gone = new Promise((resolve) => (onGone = resolve));
    this.#program = options.start({
      output: (bytes) => {
        try {
          reader.feed(bytes);
        } catch (error) {
          this.#fail(`${(error as Error).message}, and was stopped`);
        }
      },
      ended: (how, lastWords) => {
        options.log("info", () => how);
        this.#fail(lastWords ? `${how}: ${lastWords}` : how);
        onGone();
      },
    });
    this.#connection = openChannel(reader, (bytes) => this.#write(bytes));
    listen(this, this.#connection);
    this.ready = this.#initialize().catch((error: Error) => this.#fail(error.message));
  }

  get isRunning(): boolean {
    return this.#state === "running";
  }

  get hasEnded(): boolean {
    return this.#state === "ended";
  }

  get sync(): TextDocumentSyncOptions {
    const sync = this.capabilities.textDocumentSync;
    return typeof sync === "number" ? { change: sync, save: sync > 0 } : (sync ?? {});
  }

  get folders() {
    const { root } = this.options;
    return [{ uri: uriOf(root), name: forServer(root.slice(root.lastIndexOf("/") + 1)) }];
  }

  get texts(): SharedText[] {
    return [...this.#texts.values()];
  }

  textAt(path: string): SharedText | undefined {
    return this.#texts.get(path);
  }

  /** One count for all texts, so that a file that is opened again never repeats a version. */
  nextVersion(): number {
    return ++this.#version;
  }

  share(path: string, languageId: string, buffer: TextBuffer): SharedText {
    const text = new SharedText(this, path, languageId, buffer);
    this.#texts.set(path, text);
    this.elsewhere.delete(path);
    if (this.isRunning) text.flush();
    return text;
  }

  release(text: SharedText): void {
    if (this.#texts.get(text.path) === text) this.#texts.delete(text.path);
  }

  /** Sends every change that is waiting. */
  flush(): void {
    if (this.isRunning) for (const text of this.#texts.values()) text.flush();
  }

  /** Sends the settings, unless the server has them. Some servers check nothing until then, even if there are none. */
  configure(): void {
    const settings = this.options.settings();
    const json = JSON.stringify(settings);
    if (!this.isRunning || json === this.#sentSettings) return;
    this.#sentSettings = json;
    this.notify("workspace/didChangeConfiguration", { settings });
    this.puller.refresh();
  }

  filesChanged(all: readonly (readonly [path: string, change: FileChange])[]): void {
    const changes = all
      .filter(([path, change]) => this.watchers.wants(path, change))
      .map(([path, change]) => ({ uri: uriOf(path), type: CHANGE_TYPES[change] }));
    if (changes.length > 0) this.notify(WATCHED_FILES, { changes });
  }

  notify(method: string, params: object): void {
    if (this.hasEnded) return;
    this.options.log("trace", () => `sent ${method}`);
    void this.#connection.sendNotification(method, params);
  }

  /** Rejects with a `ServerFault`, and with nothing else. */
  request(method: string, params: object, limits: RequestLimits = {}): Promise<unknown> {
    return sendRequest(this, this.#connection, { method, params, ...limits });
  }

  /** Asks the server to leave. This resolves in a moment, and the server clears up without the editor. */
  async stop(): Promise<void> {
    const program = this.#program;
    const connection = this.#connection;
    const wasRunning = this.isRunning;
    this.#end(undefined);
    if (wasRunning) {
      await this.#briefly(() => connection.sendRequest("shutdown"));
      await this.#briefly(() => connection.sendNotification("exit"));
      if (program.dismiss) {
        connection.dispose();
        return program.dismiss(GRACE_MILLISECONDS);
      }
      await this.#briefly(() => this.#gone, WATCHED_GRACE_MILLISECONDS);
    }
    program.kill();
    await this.#gone;
  }

  /** Waits a moment for `work`, whose failure no longer matters. */
  #briefly(work: () => Promise<unknown>, milliseconds = GOODBYE_MILLISECONDS): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.scheduler.after(milliseconds, resolve);
      void Promise.resolve()
        .then(work)
        .catch(() => {})
        .then(cancel)
        .then(resolve);
    });
  }

  async #initialize(): Promise<void> {
    const { name, root, processId, settings, watch } = this.options;
    const params: InitializeParams = {
      processId,
      clientInfo: { name: "kiro" },
      rootUri: uriOf(root),
      workspaceFolders: this.folders,
      capabilities: clientCapabilities(watch !== undefined),
      initializationOptions: optionsAtStart(settings(), name),
    };
    const reply = await this.request("initialize", params, { seconds: START_SECONDS });
    this.capabilities = fields(fields(reply).capabilities);
    if ((this.capabilities.positionEncoding ?? "utf-16") !== "utf-16")
      throw new ServerFault("does not count positions in UTF-16");
    if (this.hasEnded) return;
    this.#state = "running";
    this.notify("initialized", {});
    this.configure();
    this.flush();
  }

  #write(bytes: Uint8Array): void {
    if (this.#program.backlog > MAX_BACKLOG_BYTES) this.#fail("does not read its input, and was stopped");
    else this.#program.write(bytes);
  }

  #fail(fault: string): void {
    this.#end(fault);
    this.#connection.dispose();
    this.#program.kill();
  }

  #end(fault: string | undefined): void {
    if (this.hasEnded) return;
    this.#state = "ended";
    this.puller.stop();
    this.progress.clear();
    for (const text of this.#texts.values()) text.close();
    this.options.onEnd(fault);
  }
}
