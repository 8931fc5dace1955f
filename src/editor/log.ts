import type { Scheduler } from "../text/scheduler.ts";

export const LEVELS = ["off", "error", "warn", "info", "debug", "trace"] as const;
export type Level = (typeof LEVELS)[number];

export interface LogRecord {
  readonly time: number;
  readonly level: Level;
  readonly target: string;
  readonly text: string;
}

const CAPACITY = 2000;

export const admits = (limit: Level, level: Level): boolean => LEVELS.indexOf(level) <= LEVELS.indexOf(limit);

export function formatRecord({ time, level, target, text }: LogRecord): string {
  return `${new Date(time).toISOString().slice(11, 23)} ${level.toUpperCase().padEnd(5)} ${target}: ${text}`;
}

/** Keeps a ring of records about the editor's own work. Callers never put the user's text in one. */
export class Log {
  readonly records: LogRecord[] = [];
  /** This holds every target that has been written to while the log was on. */
  readonly targets = new Set<string>();
  dropped = 0;
  onRecord: (() => void) | undefined;
  /** This says what is wrong with the filter, if anything. */
  readonly problem: string | undefined;
  /** The keys are prefixes of targets, and "" is for all. With no entry, the log is off. */
  readonly #levels = new Map<string, Level>();
  readonly #pattern: RegExp | undefined;

  /** `filter` is as for Rust's env_logger: `warn,lsp=debug/regex`. */
  constructor(
    readonly scheduler: Scheduler,
    filter = "",
    readonly sink?: (line: string) => void,
  ) {
    if (filter === "") return;
    const [directives = "", ...pattern] = filter.split("/");
    for (const directive of directives.split(",").filter((each) => each.trim() !== "")) {
      const [name = "", value] = directive.split("=").map((part) => part.trim());
      const level = LEVELS.find((each) => each === (value ?? name).toLowerCase());
      if (value === undefined) this.capture(level ? "" : name, level ?? "trace");
      else if (level) this.capture(name, level);
      else this.problem = `"${value}" is no log level; there are ${LEVELS.join(", ")}`;
    }
    if (this.#levels.size === 0) this.capture("", "error");
    try {
      this.#pattern = pattern.length > 0 ? new RegExp(pattern.join("/")) : undefined;
    } catch (error) {
      this.problem = (error as Error).message;
    }
  }

  capture(prefix: string, level: Level): void {
    this.#levels.set(prefix, level);
  }

  /** Gives the level of the longest prefix that fits. */
  captured(target: string): Level {
    let longest = "";
    for (const prefix of this.#levels.keys()) {
      if (target.startsWith(prefix) && prefix.length > longest.length) longest = prefix;
    }
    return this.#levels.get(longest) ?? "off";
  }

  write(level: Level, target: string, describe: () => string): void {
    if (this.#levels.size === 0) return;
    this.targets.add(target);
    if (!admits(this.captured(target), level)) return;
    const record = { time: this.scheduler.now(), level, target, text: describe() };
    if (this.#pattern && !this.#pattern.test(record.text)) return;
    if (this.records.push(record) > CAPACITY) {
      this.records.shift();
      this.dropped++;
    }
    this.sink?.(formatRecord(record));
    this.onRecord?.();
  }
}
