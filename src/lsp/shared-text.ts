import type { TextDocumentPositionParams } from "vscode-languageserver-protocol";
import { composeAll, type EditDiff } from "../text/edit-diff.ts";
import type { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { TextBuffer } from "../text/text-buffer.ts";
import type { Client } from "./client.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { contentChanges, forServer, positionAt } from "./positions.ts";
import { type Problem, Problems } from "./problems.ts";
import { uriOf } from "./uris.ts";

/** Changes go out once the text has been still for this long, or before a request. */
const PAUSE_MILLISECONDS = 120;
const INCREMENTAL = 2;

/** A server may do both, with other diagnostics in each: its own when asked, and a compiler's when that has run. */
type Delivery = "pushed" | "pulled";

/** Keeps a server's copy of one buffer up to date. A key only adds its diff to a list. */
export class SharedText {
  readonly textDocument: { readonly uri: string };
  readonly #problems = new Map<Delivery, Problems>();
  /** What the server has; undefined until it is ready. */
  #sent: { readonly text: Rope; readonly version: number } | undefined;
  #checkedVersion: number | undefined;
  #unsent: EditDiff[] = [];
  #cancelTimer: Cancel | undefined;
  readonly #stopFollowing: Cancel;
  readonly #waiting = new Set<() => void>();

  constructor(
    readonly client: Client,
    readonly path: string,
    readonly languageId: string,
    readonly buffer: TextBuffer,
  ) {
    this.textDocument = { uri: uriOf(path) };
    this.#stopFollowing = buffer.onChange(({ diff }) => {
      if (!this.#sent) return;
      this.#unsent.push(diff);
      for (const problems of this.#problems.values()) problems.follow(diff);
      if (!this.#cancelTimer) this.#awaitPause();
    });
  }

  /** The server has this version, or none if the text is not open there. */
  get version(): number | undefined {
    return this.#sent?.version;
  }

  get hasReport(): boolean {
    return this.#problems.size > 0;
  }

  /** Gives the diagnostics that start in a range of the present text, or at its end. */
  problemsIn(from: number, to: number): Problem[] {
    const [pulled = [], pushed = []] = (["pulled", "pushed"] as const).map((delivery) =>
      this.#problems.get(delivery)?.startingIn(from, to),
    );
    const keyOf = ({ from, message }: Problem) => `${from} ${message}`;
    const known = new Set(pulled.map(keyOf));
    return [...pulled, ...pushed.filter((problem) => !known.has(keyOf(problem)))];
  }

  /** How a request names a place in the present text. */
  at(offset: number): TextDocumentPositionParams {
    return { textDocument: this.textDocument, position: positionAt(this.buffer.text, offset) };
  }

  /** Only for a server that is ready. */
  flush(): void {
    const { client, languageId } = this;
    const { text } = this.buffer;
    const sent = this.#sent;
    const diff = composeAll(this.#unsent.splice(0));
    this.#stopTimer();
    if (sent && diff.isEmpty) return;
    this.#sent = { text, version: client.nextVersion() };
    const textDocument = { ...this.textDocument, version: this.#sent.version };
    if (!sent) {
      client.notify("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId, text: forServer(text) },
      });
    } else if (client.sync.change) {
      const parts = client.sync.change === INCREMENTAL ? contentChanges(sent.text, diff, text) : undefined;
      client.notify("textDocument/didChange", {
        textDocument,
        contentChanges: parts ?? [{ text: forServer(text) }],
      });
    }
    client.puller.changed(this);
  }

  saved(): void {
    const { save } = this.client.sync;
    if (!this.#sent || !save) return;
    this.flush();
    const text = save !== true && save.includeText ? forServer(this.buffer.saved.text) : undefined;
    this.client.notify("textDocument/didSave", { textDocument: this.textDocument, text });
  }

  /** Diagnostics of an earlier version are dropped. The last ones stay until the server gives others. */
  receive(
    delivery: Delivery,
    version: number | undefined,
    diagnostics: readonly Diagnostic[] | undefined,
  ): void {
    const { client } = this;
    const sent = this.#sent;
    if (!sent || (version ?? sent.version) !== sent.version) return;
    if (diagnostics)
      this.#problems.set(delivery, new Problems(diagnostics, sent.text, composeAll(this.#unsent)));
    client.options.onChange();
    if (delivery === "pushed" && client.puller.isNeeded) return;
    this.#checkedVersion = sent.version;
    this.#wake();
  }

  /** Waits for diagnostics of the text as last sent, but no longer than `milliseconds`. */
  async checked(milliseconds: number): Promise<void> {
    if (this.#checkedVersion === this.#sent?.version) return;
    let cancel: Cancel | undefined;
    await new Promise<void>((resolve) => {
      this.#waiting.add(resolve);
      cancel = this.client.scheduler.after(milliseconds, resolve);
    });
    cancel?.();
  }

  close(): void {
    this.#stopFollowing();
    this.#stopTimer();
    if (this.#sent) this.client.notify("textDocument/didClose", { textDocument: this.textDocument });
    this.#sent = this.#checkedVersion = undefined;
    this.client.release(this);
    this.client.puller.changed(this);
    this.#wake();
  }

  #awaitPause(): void {
    const count = this.#unsent.length;
    this.#cancelTimer = this.client.scheduler.after(PAUSE_MILLISECONDS, () =>
      count === this.#unsent.length ? this.flush() : this.#awaitPause(),
    );
  }

  #stopTimer(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }
}
