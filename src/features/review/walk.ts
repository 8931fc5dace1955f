/** `review-changes` shows one hunk at a time under its text, across the open files. */

import type { Document } from "../../editor/document.ts";
import type { Layer } from "../../editor/layer.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { InputEvent, KeyEvent } from "../../input/events.ts";
import type { Area, Frame, Size } from "../../screen/frame.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { counted } from "../../text/plural.ts";
import { clamp, isAccept, isCancel, letterOf, movesInList } from "../../ui/keys.ts";
import { Pager, type Rows } from "../../ui/pager.ts";
import { unifiedDiff } from "../../ui/unified-diff.ts";
import { Review, type Stop } from "./review.ts";
import { Unreviewed } from "./unreviewed.ts";

const MAX_DIFF_ROWS = 2000;
const KEYS = "k keep  r revert  a keep file  n/p skip  u undo  Esc leave";
const FEW_KEYS = "k keep  r revert  Esc";

/** The lines around the hunk are those of the buffer, so that the diff shows exactly what a revert would do. */
function rowsOf({ pending: { before, after }, hunk }: Stop, columns: number): Rows {
  const revert = { from: hunk.afterFrom, to: hunk.afterTo, insert: before.span(hunk.from, hunk.to) };
  const reverting = EditDiff.of(after, [revert]);
  return unifiedDiff(reverting.apply(after), after, reverting.invert(), columns, MAX_DIFF_ROWS).rows;
}

class ReviewLayer implements Layer {
  #shown: { readonly stop: Stop; readonly pager: Pager } | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly review: Review,
    readonly close: () => void,
  ) {
    this.#show();
  }

  height = ({ rows }: Size) => clamp(rows >> 1, Math.min(rows, 4), 20);

  usesAltKey = (_key: KeyEvent, command: string | undefined) => movesInList(command);

  handle(event: InputEvent, command: string | undefined): boolean {
    const { review } = this;
    const actions: Readonly<Record<string, () => void>> = {
      k: () => review.keep(),
      r: () => review.revert(),
      a: () => review.keepFile(),
      n: () => review.skip(1),
      p: () => review.skip(-1),
      u: () => review.undo(),
    };
    const action = actions[command === "undo" ? "u" : (letterOf(event) ?? "")];
    if (isCancel(event) || isAccept(event) || letterOf(event) === "q") this.close();
    else if (action) this.#act(action);
    else this.#shown?.pager.scroll(event, command);
    return true;
  }

  draw(frame: Frame, area: Area): void {
    const { review } = this;
    const keys = area.columns >= KEYS.length + 20 ? KEYS : FEW_KEYS;
    const diffArea = { ...area, rows: area.rows - 1 };
    const pager = this.#shown?.pager;
    pager?.draw(frame, diffArea);
    const [seen, all] = pager?.progress.split("/") ?? [];
    const more = seen === all ? "" : `  ↓ ${seen}/${all}`;
    const title = review.isStale ? "Changed again; press a key" : `${review.left}${more}  ${keys}`;
    frame.write(area, area.rows - 1, [` ${title}`], frame.palette.style("status"));
  }

  /** A key that was meant for the hunk on the screen must not decide about one that has come in its place. */
  #act(action: () => void): void {
    try {
      if (this.review.isStale) this.review.resume();
      else action();
    } catch (error) {
      this.workspace.report(error);
    }
    this.#show();
  }

  #show(): void {
    const { stop } = this.review;
    if (!stop) this.close();
    else if (stop !== this.#shown?.stop)
      this.#shown = { stop, pager: new Pager((columns) => rowsOf(stop, columns)) };
  }
}

/** A file is followed only from when it is first shown, and a watch can miss a change. */
async function catchUp(document: Document): Promise<void> {
  const { disk, workspace, text } = document;
  if (!document.file || document.isPiped || !disk.isWhole || text.diskBytes > 0) return;
  const found = await workspace.tasks.stoppable(disk.check().catch(() => undefined));
  if (found?.state !== "changed") return;
  await document.attachFeatures();
  await workspace.tasks.stoppable(disk.follow().catch(() => undefined));
}

function warnOfRest(workspace: Workspace): void {
  for (const document of workspace.documents) {
    const { name, disk } = document;
    const { refusal } = document.service(Unreviewed);
    if (refusal) workspace.warn(`The changes to ${name} cannot be reviewed, as ${refusal}`);
    else if (disk.status === "missing") workspace.warn(`${name} is no longer on disk; a save puts it back`);
    else if (disk.status === "diverged")
      workspace.warn(
        `${name} has changed on disk too. To merge and review that: ${workspace.keyFor("reload")}`,
      );
  }
}

export async function reviewChanges(workspace: Workspace): Promise<void> {
  for (const document of workspace.documents) await catchUp(document);
  const review = new Review(workspace);
  if (!review.stop) {
    workspace.say("No other program's changes are left to review");
    return warnOfRest(workspace);
  }
  await workspace.show<void>((close) => new ReviewLayer(workspace, review, close));
  const { kept, reverted } = review.outcome;
  const tally = [`${counted(kept, "change")} kept`, `${reverted.length} reverted`, review.left ?? []].flat();
  const saving = workspace.keyFor(
    reverted.every((each) => each === workspace.document) ? "save" : "save-all",
  );
  workspace.say(tally.join(", ") + (reverted.length > 0 ? `; ${saving} saves` : ""));
  warnOfRest(workspace);
}
