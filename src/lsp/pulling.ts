import type { Cancel } from "../text/scheduler.ts";
import type { Client } from "./client.ts";
import { diagnosticReport } from "./diagnostics.ts";
import type { SharedText } from "./shared-text.ts";

/** The first check of a large project takes far longer than any other reply. */
const CHECK_SECONDS = 120;
/** Files that a change may have affected are asked about once no change has gone out for this long. */
const OTHERS_MILLISECONDS = 500;

/** Asks a server for diagnostics, if it waits to be asked. It asks about one text at a time, the latest change first. */
export class Puller {
  #due = new Set<SharedText>();
  /** Another text has changed since these were last asked about. */
  readonly #affected = new Set<SharedText>();
  #asking: { readonly text: SharedText; readonly stop: AbortController } | undefined;
  #isRunning = false;
  #cancelTimer: Cancel | undefined;
  #lastFault: string | undefined;

  constructor(readonly client: Client) {}

  get isNeeded(): boolean {
    return Boolean(this.client.capabilities.diagnosticProvider) && !this.client.hasEnded;
  }

  /** The server has been sent this text, a change of it, or its close. */
  changed(text: SharedText): void {
    const { client } = this;
    if (!this.isNeeded) return;
    if (this.#asking?.text === text) this.#asking.stop.abort();
    this.#ask([text, ...this.#due]);
    if (!client.capabilities.diagnosticProvider?.interFileDependencies) return;
    for (const other of client.texts) if (other !== text) this.#affected.add(other);
    this.#cancelTimer?.();
    this.#cancelTimer = client.scheduler.after(OTHERS_MILLISECONDS, () =>
      this.#ask([...this.#due, ...this.#affected]),
    );
  }

  refresh(): void {
    if (this.isNeeded) this.#ask([...this.#due, ...this.client.texts]);
  }

  stop(): void {
    this.#cancelTimer?.();
    this.#due.clear();
  }

  #ask(texts: readonly SharedText[]): void {
    this.#due = new Set(texts);
    if (this.#isRunning) return;
    this.#isRunning = true;
    // Other texts may be about to go out with this one.
    queueMicrotask(() => void this.#run());
  }

  async #run(): Promise<void> {
    for (let [text] = this.#due; text; [text] = this.#due) {
      this.#due.delete(text);
      this.#affected.delete(text);
      if (text.version !== undefined) await this.#pull(text, text.version);
    }
    this.#isRunning = false;
  }

  async #pull(text: SharedText, version: number): Promise<void> {
    const { client } = this;
    const stop = new AbortController();
    const { identifier } = client.capabilities.diagnosticProvider ?? {};
    const params = { textDocument: text.textDocument, identifier };
    this.#asking = { text, stop };
    try {
      const limits = { seconds: CHECK_SECONDS, signal: stop.signal };
      text.receive(
        "pulled",
        version,
        diagnosticReport(await client.request("textDocument/diagnostic", params, limits)),
      );
    } catch (error) {
      if (stop.signal.aborted || client.hasEnded) return;
      text.receive("pulled", version, undefined);
      // Nobody has asked, so the same complaint does not come back with every key.
      const { message } = error as Error;
      if (message !== this.#lastFault) client.options.onWarning(message);
      this.#lastFault = message;
    } finally {
      this.#asking = undefined;
    }
  }
}
