import type { Revision } from "../../text/history.ts";

/** Each column holds the revision that the line running down it leads to. */
type Lanes = (Revision | undefined)[];

const CHECKPOINT_ROWS = 1024;
const MAX_LANES = 6;

/** Draws the undo tree one row for each revision, the newest first, as `git log --graph` does. */
export class TreeGraph {
  readonly #checkpoints: Lanes[] = [[]];

  /** `revisions` are in the order of creation. */
  constructor(readonly revisions: readonly Revision[]) {}

  /** Gives the graph's part of `count` rows from number `top`, all of one width. */
  rows(top: number, count: number, nodeOf: (revision: Revision) => string): string[] {
    const { revisions } = this;
    const known = Math.min(this.#checkpoints.length - 1, Math.floor(top / CHECKPOINT_ROWS));
    const lanes = [...(this.#checkpoints[known] as Lanes)];
    const rows: string[] = [];
    for (let row = known * CHECKPOINT_ROWS; row < Math.min(top + count, revisions.length); row++) {
      if (row === this.#checkpoints.length * CHECKPOINT_ROWS) this.#checkpoints.push([...lanes]);
      const revision = revisions[revisions.length - 1 - row] as Revision;
      const own = laneOf(lanes, revision);
      if (row >= top) rows.push(drawRow(lanes, revision, own, nodeOf(revision)));
      lanes[own] = revision.parent;
      if (revision.childCount > 1) {
        for (let lane = own + 1; lane < lanes.length; lane++)
          if (lanes[lane] === revision) lanes[lane] = undefined;
        while (lanes.length > 0 && lanes.at(-1) === undefined) lanes.pop();
      }
    }
    const width = Math.max(0, ...rows.map((row) => row.length));
    return rows.map((row) => row.padEnd(width));
  }
}

function laneOf(lanes: Lanes, revision: Revision): number {
  const lane = lanes.indexOf(revision.childCount > 0 ? revision : undefined);
  return lane < 0 ? lanes.length : lane;
}

function drawRow(lanes: Lanes, revision: Revision, own: number, node: string): string {
  const lastJoining = lanes.lastIndexOf(revision);
  const count = Math.max(lanes.length, own + 1);
  let row = "";
  for (let lane = 0; lane < Math.min(count, MAX_LANES); lane++) {
    const crossed = lane > own && lane < lastJoining;
    if (lane === own) row += node;
    else if (lanes[lane] === revision) row += crossed ? "┴" : "┘";
    else if (lanes[lane]) row += crossed ? "┼" : "│";
    else row += crossed ? "─" : " ";
    row += lane >= own && lane < lastJoining ? "─" : " ";
  }
  // Lanes beyond the last share one column.
  return count > MAX_LANES ? `${row}${own >= MAX_LANES ? node : "…"} ` : row;
}
