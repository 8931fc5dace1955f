import { describeError } from "../files/errors.ts";
import { errorCode } from "../files/file-system.ts";
import { Counter } from "../text/counter.ts";
import type { PageSource } from "../text/pages.ts";
import type { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import { isStep, TextBuffer, type TextChange } from "../text/text-buffer.ts";

export interface PagedTextOwner {
  readonly buffer: TextBuffer;
  /** Tells whether the user has changed the text since it was opened. */
  wasEdited(): boolean;
  /** A frame follows while `work` is under way, and after it. */
  showWhile(work: Promise<unknown>): void;
  warn(message: string): void;
  /** A text whose count was put off has lost its last gap. */
  completed(): void;
}

export const hasRemoteGaps = (text: Rope): boolean =>
  text.gapBytes > 0 && (text.gaps().next().value?.node.source.isRemote ?? false);

/** Looks after the parts of a buffer that stay on disk: it has them counted, and made safe once they are edited. */
export class PagedText {
  readonly counter: Counter;
  readonly #sources = new Set<PageSource>();
  /** These have pages in the buffer that no copy may hold yet. */
  readonly #unsecured = new Set<PageSource>();
  /** The text is another machine's, and has never been whole here. */
  #isFetchedInParts: boolean;
  #demands = 0;

  constructor(private readonly owner: PagedTextOwner) {
    const { buffer } = owner;
    this.counter = new Counter(buffer, (arrival) => owner.showWhile(arrival));
    this.#isFetchedInParts = hasRemoteGaps(buffer.text);
    this.#add(buffer.text);
    buffer.onChange((change) => this.#follow(change));
  }

  /** This is the share of the private copy that has been made, while one is being made. */
  get securing(): number | undefined {
    for (const { securing } of this.#sources) if (securing !== undefined) return securing;
    return undefined;
  }

  /** The count would download the whole file, so it waits until an edit or a command needs that. */
  get isPutOff(): boolean {
    return this.#isFetchedInParts && this.#demands === 0 && !this.owner.buffer.modified;
  }

  /** Starts to count, and does not put that off until the returned function is called. */
  demand(): Cancel {
    this.#demands++;
    void this.count();
    return () => this.#demands--;
  }

  /** Starts to count the gaps, also after a failure. The end comes first, since growth is told by it. */
  count(): Promise<void> | undefined {
    const { text } = this.owner.buffer;
    if (text.gapBytes > 0) this.counter.measureAround(text.byteLength);
    return this.#countAll();
  }

  stopSecuring(): void {
    for (const source of this.#sources) source.stopSecuring();
  }

  /** Closes the files and their copies, for a buffer that nothing will read again. */
  release(): void {
    for (const source of this.#sources) source.release();
    this.#sources.clear();
    this.#unsecured.clear();
  }

  #countAll(): Promise<void> | undefined {
    const { counter, owner } = this;
    const wasRunning = counter.running;
    const counting = counter.countAll(() => !this.isPutOff);
    if (counting && !wasRunning) owner.showWhile(counting);
    return counting;
  }

  #follow({ diff, cause, before, after }: TextChange): void {
    if (cause === "reset") this.#isFetchedInParts = hasRemoteGaps(after);
    if (this.#isFetchedInParts && after.gapBytes === 0) {
      this.#isFetchedInParts = false;
      // The other listeners have not seen this change yet.
      this.owner.showWhile(Promise.resolve().then(() => this.owner.completed()));
    }
    if (cause === "measure" || before.diskBytes + after.diskBytes === 0) return;
    if (cause === "reset") {
      // The new text of a file that has only grown lies in the same source.
      for (const source of after.sources()) this.#sources.delete(source);
      this.release();
    }
    for (const { inserted } of diff.changes) if (typeof inserted !== "string") this.#add(inserted);
    if (!isStep(cause) || !this.owner.wasEdited()) return;
    if (this.#isFetchedInParts && this.counter.failure === undefined) void this.#countAll();
    for (const source of this.#unsecured) {
      const securing = source.secure().catch((error) => {
        this.owner.warn(
          `Save soon: ${describeError(error)}, so your edits depend on the file staying as it is`,
        );
      });
      this.owner.showWhile(securing);
    }
    this.#unsecured.clear();
  }

  #add(text: Rope): void {
    for (const source of text.sources()) {
      this.#unsecured.add(source);
      this.#sources.add(source);
    }
  }
}

/** Gives a text that belongs to no buffer yet, without its gaps. It rejects if the file cannot be read. */
export async function withoutGaps(text: Rope, isWanted: () => boolean): Promise<Rope> {
  const buffer = new TextBuffer(text);
  const counter = new Counter(buffer);
  while (buffer.text.gapBytes > 0) {
    if (!isWanted()) throw new Error("it was closed");
    await counter.measureNext(0, 1);
  }
  return buffer.text;
}

/** Does the same on this thread, for a caller that cannot wait. What cannot be read stays a gap. */
export function withoutGapsNow(text: Rope): Rope {
  const buffer = new TextBuffer(text);
  try {
    for (let [gap] = text.gaps(); gap; [gap] = buffer.text.gaps())
      buffer.fillGap([gap.node.source.measureNow(gap.node, gap.node.start)]);
  } catch (error) {
    if (!errorCode(error)) throw error;
  }
  return buffer.text;
}
