import type { Bar } from "../../editor/bar.ts";
import type { Area, Frame, Point } from "../../screen/frame.ts";
import type { Hunk } from "./alignment.ts";
import type { Pair } from "./pair.ts";

/** The left side's last column has an arrow at the first row in view of each hunk. A click on it takes the hunk. */
export class Arrows implements Bar {
  constructor(
    readonly pair: () => Pair | undefined,
    readonly take: (hunk: Hunk) => void,
  ) {}

  draw(frame: Frame, area: Area): void {
    for (const row of this.#byRow().keys()) frame.write(area, row, [["»", "accent"]]);
  }

  press(at: Point, area: Area): undefined {
    const hunk = this.#byRow().get(at.row - area.row);
    if (hunk) this.take(hunk);
  }

  #byRow(): Map<number, Hunk> {
    const arrows = new Map<number, Hunk>();
    const { views, rows } = this.pair() ?? {};
    if (!views || !rows) return arrows;
    const { window } = views.left;
    let last: Hunk | undefined;
    window.spots.from(window.topSpot, window.height).forEach((spot, row) => {
      const hunk = rows.hunkAt("left", spot);
      if (hunk && hunk.left.from !== last?.left.from) arrows.set(row, hunk);
      last = hunk;
    });
    return arrows;
  }
}
