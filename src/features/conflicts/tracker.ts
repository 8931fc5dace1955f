import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import { PAGING_THRESHOLD } from "../../files/limits.ts";
import { MARKER_SIZE, type Marker } from "../../text/conflict-markers.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Query } from "../../text/search.ts";
import { Look } from "./look.ts";
import { MAX_MARKERS, MarkerIndex } from "./marker-index.ts";
import { type Conflict, conflictsOf } from "./parse.ts";

/** A key's own change is searched before its frame, and so are a few cursors' changes. */
const STEPS_AT_ONCE = 4;
const LOOKING = "Looking for conflicts";
/** Every marker starts with a match of this. */
const MARKER_RUN: Query = {
  text: ["<", "\\|", "=", ">"].map((kind) => kind.repeat(MARKER_SIZE)).join("|"),
  regex: true,
  caseSensitive: true,
};

/** Knows the conflicts of one document. Its search runs in the background, so no key waits for it. */
export class Tracker {
  #index: MarkerIndex;
  #parsed: { readonly markers: readonly Marker[]; readonly conflicts: readonly Conflict[] } | undefined;
  #searching: Promise<void> | undefined;
  /** A huge text is likely a log, and is searched only once a command has asked for that. */
  #isAsked = false;
  #savedCount = 0;

  constructor(readonly document: Document) {
    this.#index = new MarkerIndex(document.text.length);
    document.buffer.onChange(({ diff }) => {
      this.#index.follow(diff);
      this.#search();
    });
    this.#search();
  }

  /** Draws the conflicts that are known so far, if there are any. */
  get look(): Look | undefined {
    const conflicts = this.#conflicts;
    return conflicts.length > 0 ? new Look(this.document.text, conflicts) : undefined;
  }

  /** Waits for the whole text to be searched. Esc stops the wait. */
  async all(): Promise<readonly Conflict[]> {
    const { document } = this;
    const { progress, tasks } = document.workspace;
    await document.wholeText("look for conflicts in");
    if (this.#index.hasOverflowed) this.#index = new MarkerIndex(document.text.length);
    if (!this.#isAsked && document.text.diskBytes > 0) await this.#passOverPlainPages();
    this.#isAsked = true;
    this.#search();
    try {
      while (this.#searching) await progress.track(LOOKING, () => "", tasks.stoppable(this.#searching));
    } catch (error) {
      this.#isAsked = false;
      throw error;
    }
    if (this.#index.hasOverflowed)
      throw new Refusal(`More than ${MAX_MARKERS} lines look like conflict markers, which is the limit`);
    return this.#conflicts;
  }

  /** The document has been saved. */
  async warnOfRest(): Promise<void> {
    while (this.#searching) await this.#searching;
    this.#savedCount = this.#conflicts.length;
    if (this.#savedCount > 0) this.document.warn(this.#rest);
  }

  /** A save on the way out leaves no time to read a warning, so it is repeated below the prompt. */
  remindOfRest(): void {
    const { workspace } = this.document;
    if (this.#savedCount > 0 && workspace.ending === "quit") workspace.options.tellAfterScreen?.(this.#rest);
  }

  /** If the text changes meanwhile, all of it is searched on this thread after all. */
  async #passOverPlainPages(): Promise<void> {
    const { text, disk, workspace } = this.document;
    const suspects: Extent[] = [];
    const stopIfAsked = workspace.tasks.interruptible();
    let reached = 0;
    const tally = async () => {
      const { stretchesOf } = await import("../../text/stretches.ts");
      for await (const batch of stretchesOf({ text }, disk.pages.counter, MARKER_RUN, 0, 1)) {
        stopIfAsked();
        for (const { fromByte, toByte, tally } of batch) {
          reached = toByte / text.byteLength;
          if (tally?.matches !== 0)
            suspects.push({ from: text.offsetAtByte(fromByte), to: text.offsetAtByte(toByte) });
        }
      }
    };
    await workspace.progress.track(LOOKING, () => reached, workspace.tasks.stoppable(tally()));
    if (this.document.text === text) this.#index = new MarkerIndex(text.length, suspects);
  }

  get #rest(): string {
    return `${this.document.name} still has ${counted(this.#savedCount, "conflict")}`;
  }

  get #conflicts(): readonly Conflict[] {
    const { markers } = this.#index;
    if (this.#parsed?.markers !== markers)
      this.#parsed = { markers, conflicts: conflictsOf(this.document.text, markers) };
    return this.#parsed.conflicts;
  }

  get #hasWork(): boolean {
    const { text, isClosed } = this.document;
    const isHuge = text.byteLength > PAGING_THRESHOLD || text.diskBytes > 0;
    return !this.#index.isComplete && !isClosed && (this.#isAsked || !isHuge);
  }

  #search(): void {
    const { document } = this;
    const { markers } = this.#index;
    for (let left = STEPS_AT_ONCE; left > 0 && this.#hasWork; left--) this.#index.step(document.text);
    if (markers !== this.#index.markers) document.workspace.requestFrame();
    if (this.#hasWork) this.#searching ??= document.workspace.tasks.background(this.#searchInSlices());
  }

  async #searchInSlices(): Promise<void> {
    const { document } = this;
    const { host } = document.workspace;
    try {
      await new Promise<void>((resolve) => host.soon(resolve));
      for (const pace = pacer(host); this.#hasWork; await pace()) this.#index.step(document.text);
    } finally {
      this.#searching = undefined;
    }
  }
}
