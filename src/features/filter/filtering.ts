import type { Document } from "../../editor/document.ts";
import { describeSearchFailure } from "../../editor/guarded-search.ts";
import { percent } from "../../editor/progress.ts";
import { Stopped } from "../../editor/tasks.ts";
import { errorCode } from "../../files/file-system.ts";
import { counted } from "../../text/plural.ts";
import { pacer } from "../../text/scheduler.ts";
import { type Filter, lineQuery } from "./filter.ts";
import { LineCount } from "./line-count.ts";
import type { Pause } from "./lines.ts";
import { Survey } from "./survey.ts";

/** Growth of up to this many bytes is counted so soon that its progress would only flicker. */
const QUIET_BYTES = 4 << 20;

/** This is one filter at work on a document, from one edit to the next. */
export class Filtering {
  readonly survey: Survey;
  readonly #count: LineCount;
  readonly #pace: Pause;
  readonly #stopping = new AbortController();
  #isCounting = false;
  #failure: string | undefined;

  constructor(
    readonly document: Document,
    readonly filter: Filter,
  ) {
    this.survey = new Survey(document, { ...lineQuery(filter.query), signal: this.#stopping.signal });
    this.#count = new LineCount(this.survey, filter.isInverted);
    this.#pace = pacer(document.workspace.host);
    this.count();
  }

  /** Says how many lines are kept, or how far the count has come. */
  get status(): string {
    const { total, bytesLeft, hasFinished } = this.#count;
    const { text, disk } = this.document;
    if (this.#failure) return `stopped: ${this.#failure}`;
    if (hasFinished && bytesLeft <= QUIET_BYTES && !disk.loading) return counted(total, "line");
    return `${total} so far [filtering ${percent(1 - bytesLeft / Math.max(1, text.byteLength))}]`;
  }

  readonly pause: Pause = () => {
    this.#requireWanted();
    return this.#pace()?.then(() => this.#requireWanted());
  };

  /** Counts what the text has gained. */
  count(): void {
    if (this.#isCounting || this.#isStopped) return;
    this.#isCounting = true;
    const counting = this.run(async () => {
      do await this.#count.catchUp(this.pause);
      while (this.#count.bytesLeft > 0);
      this.#isCounting = false;
    });
    this.document.showWhile(counting);
  }

  /** Runs `task` in the background, once the present change has reached every listener. It never rejects. */
  run(task: () => Promise<void>): Promise<void> {
    const work = Promise.resolve().then(() => {
      this.#requireWanted();
      return task();
    });
    return this.document.workspace.tasks.background(work.catch((error) => this.#fail(error)));
  }

  stop(): void {
    this.#stopping.abort();
  }

  get #isStopped(): boolean {
    return this.#stopping.signal.aborted;
  }

  #requireWanted(): void {
    if (this.#isStopped) throw new Stopped();
  }

  /** An error that neither the pattern nor the file explains is a fault, and is passed on. */
  #fail(error: unknown): void {
    if (error instanceof Stopped || this.#isStopped) return;
    this.stop();
    this.#failure = describeSearchFailure(error);
    if (!(error instanceof RangeError) && errorCode(error) === undefined) throw error;
  }
}
