import type { Cancel, Scheduler } from "../text/scheduler.ts";
import { fields, oneLine } from "./shapes.ts";

/** Some servers report work after every key. It is over before this, and would only flicker. */
const DELAY_MILLISECONDS = 400;
const MAX_JOBS = 100;
const MAX_TITLE_LENGTH = 28;

interface Job {
  readonly title: string;
  percentage: number | undefined;
  isShown: boolean;
  readonly cancelTimer: Cancel;
}

/** Follows the work that a server reports, such as indexing. */
export class ServerProgress {
  /** This describes the latest job that has taken a while. */
  summary: string | undefined;
  readonly #jobs = new Map<unknown, Job>();

  constructor(
    readonly scheduler: Scheduler,
    readonly onChange: () => void,
  ) {}

  receive(params: unknown): void {
    const { token, value } = fields(params);
    const { kind, title, percentage } = fields(value);
    if (kind === "begin" || kind === "end") this.#drop(token);
    if (kind === "begin" && this.#jobs.size < MAX_JOBS) this.#begin(token, title);
    const job = this.#jobs.get(token);
    if (job && typeof percentage === "number")
      job.percentage = Math.max(0, Math.min(100, Math.floor(percentage)));
    this.#summarize();
  }

  clear(): void {
    for (const token of this.#jobs.keys()) this.#drop(token);
  }

  #begin(token: unknown, title: unknown): void {
    const letters = [...oneLine(title ?? "")];
    const job: Job = {
      title:
        letters
          .slice(0, MAX_TITLE_LENGTH)
          .join("")
          .replace(/[.… ]+$/, "") || "Working",
      percentage: undefined,
      isShown: false,
      cancelTimer: this.scheduler.after(DELAY_MILLISECONDS, () => {
        job.isShown = true;
        this.#summarize();
      }),
    };
    this.#jobs.set(token, job);
  }

  #drop(token: unknown): void {
    this.#jobs.get(token)?.cancelTimer();
    this.#jobs.delete(token);
  }

  #summarize(): void {
    const job = [...this.#jobs.values()].findLast(({ isShown }) => isShown);
    const summary = job && `${job.title}…${job.percentage === undefined ? "" : ` ${job.percentage}%`}`;
    if (summary === this.summary) return;
    this.summary = summary;
    this.onChange();
  }
}
