import { CancellationTokenSource, type MessageConnection } from "vscode-jsonrpc";
import type {
  ClientCapabilities,
  InitializeParams,
  ServerCapabilities,
  TextDocumentSyncOptions,
} from "vscode-languageserver-protocol";
import type { Cancel, Scheduler } from "../text/scheduler.ts";
import type { TextBuffer } from "../text/text-buffer.ts";
import { openChannel, Reader } from "./channel.ts";
import { forServer } from "./positions.ts";
import { type Program, type ProgramListener, ServerFault } from "./program.ts";
import { type Diagnostic, fields, publication, string } from "./replies.ts";
import { SharedText } from "./shared-text.ts";
import { uriOf } from "./uris.ts";

const START_SECONDS = 30;
const REPLY_SECONDS = 15;
const GOODBYE_MILLISECONDS = 100;
const MAX_BACKLOG_BYTES = 64 * 2 ** 20;
const MAX_UNSHARED_FILES = 500;
/** `MessageType.Warning`; errors are below it. */
const WARNING = 2;

const CAPABILITIES: ClientCapabilities = {
  general: { positionEncodings: ["utf-16"] },
  workspace: { configuration: true, workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { versionSupport: true },
    completion: { completionItem: { snippetSupport: false } },
    hover: { contentFormat: ["plaintext"] },
    definition: { linkSupport: true },
    references: {},
    rename: {},
    formatting: {},
  },
};

export interface ClientOptions {
  readonly root: string;
  /** The editor's, for a server that watches for its end. */
  readonly processId: number;
  readonly scheduler: Scheduler;
  start(listener: ProgramListener): Program;
  onDiagnostics(): void;
  /** Worded to follow the server's name, as is `fault`. */
  onWarning(text: string): void;
  /** Called once. There is no fault if `stop` ended it. */
  onEnd(fault: string | undefined): void;
  /** Gets the names of messages, and never their content. */
  log(level: "info" | "debug" | "trace", describe: () => string): void;
}

/** One running language server. Whatever it does, each call here ends in time. */
export class Client {
  readonly scheduler: Scheduler;
  /** Resolves when the server has started, or has ended. */
  readonly ready: Promise<void>;
  /** Diagnostics of files that are not shared, by path. */
  readonly elsewhere = new Map<string, readonly Diagnostic[]>();
  capabilities: ServerCapabilities = {};
  #state: "starting" | "running" | "ended" = "starting";
  #version = 0;
  readonly #options: ClientOptions;
  readonly #program: Program;
  readonly #connection: MessageConnection;
  readonly #texts = new Map<string, SharedText>();
  readonly #gone: Promise<void>;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.scheduler = options.scheduler;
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
    this.#listen();
    this.ready = this.#initialize().catch((error: Error) => this.#fail(error.message));
  }

  get hasEnded(): boolean {
    return this.#state === "ended";
  }

  get sync(): TextDocumentSyncOptions {
    const sync = this.capabilities.textDocumentSync;
    return typeof sync === "number" ? { change: sync, save: sync > 0 } : (sync ?? {});
  }

  /** One count for all texts, so that a file that is opened again never repeats a version. */
  nextVersion(): number {
    return ++this.#version;
  }

  share(path: string, languageId: string, buffer: TextBuffer): SharedText {
    const text = new SharedText(this, path, languageId, buffer);
    this.#texts.set(path, text);
    this.elsewhere.delete(path);
    if (this.#state === "running") text.flush();
    return text;
  }

  release(text: SharedText): void {
    if (this.#texts.get(text.path) === text) this.#texts.delete(text.path);
  }

  /** Sends every change that is waiting. */
  flush(): void {
    if (this.#state === "running") for (const text of this.#texts.values()) text.flush();
  }

  notify(method: string, params: object): void {
    if (this.hasEnded) return;
    this.#options.log("trace", () => `sent ${method}`);
    void this.#connection.sendNotification(method, params);
  }

  /** Rejects with a `ServerFault`, and with nothing else. */
  async request(method: string, params: object, seconds = REPLY_SECONDS): Promise<unknown> {
    const since = this.scheduler.now();
    const source = new CancellationTokenSource();
    let cancelTimer: Cancel | undefined;
    try {
      return await new Promise((resolve, reject) => {
        this.#connection.sendRequest(method, params, source.token).then(resolve, reject);
        cancelTimer = this.scheduler.after(seconds * 1000, () => {
          reject(new ServerFault(`did not answer in ${seconds} s`));
          source.cancel();
        });
      });
    } catch (error) {
      if (error instanceof ServerFault) throw error;
      throw new ServerFault(this.hasEnded ? "has stopped" : `says: ${(error as Error).message}`);
    } finally {
      cancelTimer?.();
      this.#options.log("debug", () => `${method} took ${Math.round(this.scheduler.now() - since)} ms`);
    }
  }

  /** Asks the server to leave, and kills it if it lingers. Resolves when it is gone. */
  async stop(): Promise<void> {
    const cancelTimer = this.scheduler.after(this.#state === "running" ? GOODBYE_MILLISECONDS : 0, () =>
      this.#program.kill(),
    );
    if (this.#state === "running") {
      this.#connection
        .sendRequest("shutdown")
        .then(() => this.#connection.sendNotification("exit"))
        .catch(() => {});
    }
    this.#end(undefined);
    await this.#gone;
    cancelTimer();
  }

  get #folders() {
    const { root } = this.#options;
    return [{ uri: uriOf(root), name: forServer(root.slice(root.lastIndexOf("/") + 1)) }];
  }

  async #initialize(): Promise<void> {
    const { root, processId } = this.#options;
    const params: InitializeParams = {
      processId,
      clientInfo: { name: "kiro" },
      rootUri: uriOf(root),
      workspaceFolders: this.#folders,
      capabilities: CAPABILITIES,
    };
    const reply = await this.request("initialize", params, START_SECONDS);
    this.capabilities = fields(fields(reply).capabilities);
    if ((this.capabilities.positionEncoding ?? "utf-16") !== "utf-16")
      throw new ServerFault("does not count positions in UTF-16");
    if (this.hasEnded) return;
    this.#state = "running";
    this.notify("initialized", {});
    // Some servers check nothing until they have been told of settings, even of none.
    this.notify("workspace/didChangeConfiguration", { settings: {} });
    this.flush();
  }

  #listen(): void {
    const connection = this.#connection;
    const { onWarning, log } = this.#options;
    const show = (params: unknown) => {
      const { type, message } = fields(params);
      if (Number(type) <= WARNING) onWarning(`says: ${string(message)}`);
    };
    connection.onNotification((method, params) => {
      if (this.hasEnded) return;
      log("trace", () => `received ${method.slice(0, 80)}`);
      try {
        if (method === "textDocument/publishDiagnostics") this.#receiveDiagnostics(params);
        else if (method === "window/showMessage") show(params);
      } catch (error) {
        onWarning((error as Error).message);
      }
    });
    connection.onRequest("window/showMessageRequest", show);
    connection.onRequest("workspace/configuration", ({ items }: { items: unknown[] }) =>
      items.map(() => null),
    );
    connection.onRequest("workspace/workspaceFolders", () => this.#folders);
    // Text changes only when the user asks for it.
    connection.onRequest("workspace/applyEdit", () => ({ applied: false }));
    for (const method of ["client/registerCapability", "window/workDoneProgress/create"])
      connection.onRequest(method, () => null);
    connection.listen();
  }

  #receiveDiagnostics(params: unknown): void {
    const published = publication(params);
    const { path, diagnostics } = published;
    if (!path) return;
    const text = this.#texts.get(path);
    this.elsewhere.delete(path);
    if (text) {
      text.receive(published);
      this.#options.onDiagnostics();
    } else if (diagnostics.length > 0 && this.elsewhere.size < MAX_UNSHARED_FILES)
      this.elsewhere.set(path, diagnostics);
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
    for (const text of this.#texts.values()) text.close();
    this.#options.onEnd(fault);
  }
}
