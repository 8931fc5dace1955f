import { admits, formatRecord, LEVELS, type Level, type LogRecord } from "../../editor/log.ts";
import type { Pane, Panel } from "../../editor/panes.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent } from "../../input/events.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import type { Label } from "../../screen/strip.ts";
import { clamp, letterOf, rowsMoved } from "../../ui/keys.ts";

/** These targets are listed before they have written anything, so that they can be switched on. */
const DEFAULT_TARGETS = ["command", "editor", "files", "lsp"];

const ROLES = {
  off: "text",
  error: "error",
  warn: "warning",
  info: "text",
  debug: "faint",
  trace: "faint",
} as const;

const stepped = (level: Level, by: number): Level =>
  LEVELS[clamp(LEVELS.indexOf(level) + by, 0, LEVELS.length - 1)] as Level;

class LogPanel implements Panel {
  readonly #shown = new Map<string, Level>();
  #target = 0;
  /** This is the last record in view while the user has scrolled back. */
  #anchor: LogRecord | undefined;
  #page = 1;

  constructor(
    readonly workspace: Workspace,
    readonly pane: Pane,
  ) {
    workspace.log.onRecord = () => workspace.requestFrame();
  }

  get title(): string {
    const { dropped } = this.workspace.log;
    return `Log${dropped > 0 ? ` (${dropped} dropped)` : ""}  Tab target  +/- captured  Left/Right shown  q close`;
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    const { log, panes } = this.workspace;
    const targets = this.#targets();
    const target = targets[this.#target] as string;
    const letter = letterOf(event);
    const moved = rowsMoved(event, command, this.#page);
    if (letter === "q" || command === "cancel") panes.close(this.pane);
    else if (command === "indent") this.#target = (this.#target + 1) % targets.length;
    else if (letter === "+" || letter === "-")
      log.capture(target, stepped(log.captured(target), letter === "+" ? 1 : -1));
    else if (command === "left" || command === "right") {
      this.#shown.set(target, stepped(this.#shownLevel(target), command === "right" ? 1 : -1));
    } else if (moved !== 0) {
      const records = this.#records();
      const end = Math.max(this.#page, this.#end(records) + moved);
      this.#anchor = end < records.length ? records[end - 1] : undefined;
    } else return false;
    return true;
  }

  draw(frame: Frame, area: Area): void {
    const { log } = this.workspace;
    const header = this.#targets().flatMap((target, index): Label[] => [
      [
        `${target} ${log.captured(target)}/${this.#shownLevel(target)}`,
        index === this.#target ? "selection" : "panel",
      ],
      "  ",
    ]);
    frame.write(area, 0, header, frame.palette.style("panel"));
    this.#page = Math.max(1, area.rows - 1);
    const records = this.#records();
    const end = Math.max(this.#page, this.#end(records));
    records.slice(end - this.#page, end).forEach((record, index) => {
      frame.write(area, index + 1, [[formatRecord(record), ROLES[record.level]]]);
    });
  }

  dispose(): void {
    this.workspace.log.onRecord = undefined;
  }

  #targets(): string[] {
    return [...new Set([...DEFAULT_TARGETS, ...this.workspace.log.targets])];
  }

  #shownLevel(target: string): Level {
    return this.#shown.get(target) ?? "trace";
  }

  #records(): LogRecord[] {
    return this.workspace.log.records.filter(({ target, level }) => admits(this.#shownLevel(target), level));
  }

  #end(records: readonly LogRecord[]): number {
    return this.#anchor ? records.indexOf(this.#anchor) + 1 : records.length;
  }
}

export function showLog(workspace: Workspace): void {
  const { panes } = workspace;
  const pane = panes.all.find(({ panel }) => panel instanceof LogPanel) ?? panes.split("down");
  pane.panel ??= new LogPanel(workspace, pane);
  panes.active = pane;
}
