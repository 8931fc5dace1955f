import { type Layer, wheelRows } from "../../editor/layer.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent, KeyEvent } from "../../input/events.ts";
import { type Area, contains, type Frame, type Size } from "../../screen/frame.ts";
import type { Label } from "../../screen/strip.ts";
import type { Revision } from "../../text/history.ts";
import { type Cancel, pacer } from "../../text/scheduler.ts";
import { shortAge } from "../../ui/age.ts";
import { describeStep } from "../../ui/describe-step.ts";
import type { Field } from "../../ui/field.ts";
import { clamp, isAccept, isCancel, isParagraphStep, movesInList, rowsMoved } from "../../ui/keys.ts";
import { Pager } from "../../ui/pager.ts";
import { unifiedDiff } from "../../ui/unified-diff.ts";
import { revisionFilter } from "./revision-filter.ts";
import { RevisionPreview } from "./revision-preview.ts";
import { TreeGraph } from "./tree-graph.ts";

const MAX_DIFF_ROWS = 300;
/** Below this height there is no room for the text above the tree. */
const MIN_ROWS_FOR_PREVIEW = 16;

/** `refresh` is no choice of the user's: the buffer has changed, and the browser's snapshot is out of date. */
export type Action = "go" | "put-back" | "compare" | "name" | "refresh";

/** The browser starts from this, and leaves its own state in it. */
export interface Place {
  chosen: Revision;
  /** This is the first of two revisions to compare. */
  marked: Revision | undefined;
  readonly filter: Field;
  /** The diff of the chosen revision is scrolled by this many rows. */
  diffTop: number;
  /** These are where the last frame had the list and the diff, for a key that comes before the next one. */
  areas?: { readonly list: Area; readonly diff: Area };
  savesOnly: boolean;
}

function actionOf(event: InputEvent, command: string | undefined): Action | undefined {
  if (isAccept(event)) return "go";
  if (command === "paste") return "put-back";
  if (event.type !== "key" || !event.ctrl || event.alt) return undefined;
  return event.key === "o" ? "compare" : event.key === "r" ? "name" : undefined;
}

export class HistoryBrowser implements Layer {
  readonly #field: Field;
  readonly #preview: RevisionPreview;
  readonly #revisions: readonly Revision[];
  readonly #graph: TreeGraph;
  readonly #stopListening: Cancel;
  /** While there is a filter, these are the revisions that pass it, newest first. */
  #matches: Revision[] | undefined;
  #filtering: Promise<void> | undefined;
  #chosen: number;
  #top = 0;
  #isClosed = false;
  #diff: Pager;

  constructor(
    readonly workspace: Workspace,
    readonly place: Place,
    readonly onClose: (action: Action | undefined) => void,
  ) {
    const { buffer } = workspace.document;
    const { history } = buffer;
    buffer.endRun();
    this.#field = place.filter;
    this.#preview = new RevisionPreview(workspace.document);
    this.#revisions = history.revisions;
    this.#graph = new TreeGraph(this.#revisions);
    this.#preview.show(place.chosen);
    this.#chosen = this.#revisions.length - 1 - history.indexOf(place.chosen);
    this.#top = Math.max(0, this.#chosen - 4);
    this.#diff = this.#diffOfChosen();
    this.#stopListening = buffer.onChange(() => {
      Object.assign(place, { chosen: this.#preview.revision, diffTop: this.#diff.top });
      this.#close("refresh");
    });
    if (place.savesOnly || place.filter.value) this.#startFilter(place.chosen);
  }

  height = ({ rows }: Size) => rows;

  usesAltKey(_key: KeyEvent, command: string | undefined): boolean {
    return (
      command === "history" || isParagraphStep(command) || movesInList(command) || this.#field.uses(command)
    );
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    const moved = rowsMoved(event, command, this.#listArea.rows);
    const overList = event.type === "mouse" && contains(this.#listArea, event);
    const action = actionOf(event, command);
    if (isCancel(event) || command === "history") this.#close(undefined);
    else if (action) this.workspace.tasks.run(() => this.#accept(action));
    else if (event.type === "key" && event.key === "tab") {
      this.place.savesOnly = !this.place.savesOnly;
      this.#startFilter(this.#preview.revision);
    } else if (isParagraphStep(command)) {
      this.#scrollDiff(event, command === "next-paragraph" ? "page-down" : "page-up");
    } else if (event.type === "mouse" && !overList && wheelRows(event) !== 0)
      this.#scrollDiff(event, undefined);
    else if (moved !== 0) this.#choose(this.#chosen + moved);
    else if (overList && event.action === "press") this.#choose(this.#top + event.row - this.#listArea.row);
    else if (this.#field.handle(event, command)) this.#startFilter(undefined);
    return true;
  }

  draw(frame: Frame, area: Area): void {
    const { workspace } = this;
    const previewRows = area.rows >= MIN_ROWS_FOR_PREVIEW ? Math.floor(area.rows * 0.35) : 0;
    if (previewRows > 0) this.#preview.draw(frame, { ...area, rows: previewRows });
    const count = `${Math.min(this.#chosen + 1, this.#length)}/${this.#length}`;
    const keys = `Enter go there  ${workspace.keyFor("paste")} put back removed text  Esc leave`;
    frame.write(
      area,
      previewRows,
      [` ${this.place.savesOnly ? "Saves" : "History"} ${count}  ${keys}`],
      frame.palette.style("status"),
    );
    const columns = Math.min(48, Math.floor(area.columns * 0.45));
    const list = {
      column: 0,
      row: area.row + previewRows + 1,
      columns,
      rows: Math.max(0, area.rows - previewRows - 2),
    };
    const diff = { ...list, column: columns + 1, columns: area.columns - columns - 1 };
    this.place.areas = { list, diff };
    this.#drawList(frame, list);
    for (let row = 0; row < list.rows; row++)
      frame.write({ ...list, column: columns, columns: 1 }, row, [["│", "faint"]]);
    if (this.#length > 0) this.#diff.draw(frame, diff);
    this.#field.draw(frame, area, area.rows - 1, "Filter: ", [[this.#hint(), "faint"]]);
  }

  #hint(): string {
    const { savesOnly, marked } = this.place;
    if (this.#field.value !== "" && this.#length === 0) return "no revision has it";
    const compare = marked ? "compare with marked" : "mark to compare";
    const keys = `Tab list ${savesOnly ? "all" : "saves"}  Ctrl-O ${compare}  Ctrl-R name`;
    return this.#field.value === "" && !marked ? `type changed text  ${keys}` : keys;
  }

  get #listArea(): Area {
    return this.place.areas?.list ?? { column: 0, row: 0, columns: 0, rows: 10 };
  }

  #scrollDiff(event: InputEvent, command: string | undefined): void {
    if (this.place.areas) this.#diff.fit(this.place.areas.diff);
    this.#diff.scroll(event, command);
  }

  get #length(): number {
    return (this.#matches ?? this.#revisions).length;
  }

  #at(index: number): Revision | undefined {
    return this.#matches ? this.#matches[index] : this.#revisions[this.#revisions.length - 1 - index];
  }

  #drawList(frame: Frame, area: Area): void {
    const { document, host } = this.workspace;
    const { history, saved } = document.buffer;
    const lastTop = Math.max(0, this.#length - area.rows);
    this.#top = clamp(Math.min(this.#top, lastTop), Math.max(0, this.#chosen - area.rows + 1), this.#chosen);
    const nodeOf = (revision: Revision) => (revision === history.current ? "●" : "○");
    const graph = this.#matches ? [] : this.#graph.rows(this.#top, area.rows, nodeOf);
    for (let row = 0; row < area.rows; row++) {
      const revision = this.#at(this.#top + row);
      if (!revision) break;
      const labels: Label[] = [
        [` ${graph[row] ?? `${nodeOf(revision)} `}`, "changed"],
        [`${shortAge(host.now() - revision.time).padStart(3)} `, "faint"],
        [revision === history.current ? "current " : "", "accent"],
        [revision === this.place.marked ? "marked " : "", "accent"],
        [revision === saved.revision ? "saved " : revision.wasSaved ? "was saved " : "", "definition"],
        ...describeStep(revision),
      ];
      frame.write(
        area,
        row,
        labels,
        this.#top + row === this.#chosen ? frame.palette.style("selection") : undefined,
      );
    }
  }

  #choose(index: number): void {
    this.#chosen = clamp(index, 0, Math.max(0, this.#length - 1));
    const revision = this.#at(this.#chosen);
    if (!revision || revision === this.#preview.revision) return;
    this.#preview.show(revision);
    this.#diff = this.#diffOfChosen();
  }

  #diffOfChosen(): Pager {
    const { text, revision } = this.#preview;
    const pager = new Pager((columns) => {
      if (!revision.parent) return [[["The oldest text that is kept", "faint"]]];
      return unifiedDiff(revision.diff.invert().apply(text), text, revision.diff, columns, MAX_DIFF_ROWS)
        .rows;
    });
    if (revision === this.place.chosen) pager.top = this.place.diffTop;
    return pager;
  }

  /** The choice goes to the newest revision that passes and is no newer than `from`. */
  #startFilter(from: Revision | undefined): void {
    this.#filtering = this.workspace.tasks.background(this.#filter(from));
  }

  async #filter(from: Revision | undefined): Promise<void> {
    const query = this.#field.value;
    const { savesOnly } = this.place;
    const matches: Revision[] = [];
    this.#matches = query === "" && !savesOnly ? undefined : matches;
    const { history } = this.workspace.document.buffer;
    this.#choose(this.#matches ? 0 : this.#revisions.length - 1 - history.indexOf(this.#preview.revision));
    const passes = revisionFilter(query, savesOnly);
    const pace = pacer(this.workspace.host);
    for (let index = this.#revisions.length - 1; index >= 0 && this.#matches === matches; index--) {
      const revision = this.#revisions[index] as Revision;
      if (passes(revision)) {
        const isChosen = (matches.at(-1)?.order ?? Infinity) > (from?.order ?? Number.MAX_VALUE);
        matches.push(revision);
        if (isChosen) this.#choose(matches.length - 1);
      }
      const pause = index % 64 === 0 ? pace() : undefined;
      if (pause) {
        this.workspace.requestFrame();
        await pause;
      }
    }
  }

  async #accept(action: Action): Promise<void> {
    if (this.#length === 0 && this.#filtering) await this.workspace.tasks.stoppable(this.#filtering);
    const { place } = this;
    const chosen = this.#at(this.#chosen);
    if (!chosen || this.#isClosed) return;
    Object.assign(place, { chosen, diffTop: 0 });
    if (action !== "compare" || (place.marked && place.marked !== chosen)) this.#close(action);
    else place.marked = place.marked ? undefined : chosen;
  }

  #close(action: Action | undefined): void {
    this.#isClosed = true;
    this.#matches = undefined;
    this.#stopListening();
    this.#preview.dispose();
    this.onClose(action);
  }
}
