import { displayWidth } from "../../screen/glyphs.ts";
import { wrapLabel } from "../../screen/wrap.ts";
import type { Workspace } from "../workspace.ts";
import { isCancel, type Layer, letterOf } from "./layer.ts";

/** Waits for one of the letters in `answers`, which `text` should name. Undefined if the user cancels. */
export function question(
  workspace: Workspace,
  text: string,
  answers = "yn",
  marks?: Layer["marks"],
): Promise<string | undefined> {
  const rowsFor = (columns: number) => wrapLabel(text, columns - 2);
  return workspace.show((close) => ({
    marks,
    height: ({ columns }) => rowsFor(columns).length,
    draw(frame, area) {
      rowsFor(area.columns)
        .slice(-area.rows)
        .forEach((row, index) => {
          frame.write(area, index, [[row, "accent"]]);
          frame.cursor = { row: area.row + index, column: displayWidth(row) + 1 };
        });
    },
    handle(event) {
      const letter = letterOf(event);
      if (isCancel(event)) close(undefined);
      else if (letter && answers.includes(letter)) close(letter);
      return true;
    },
  }));
}

export async function confirm(workspace: Workspace, text: string): Promise<boolean> {
  return (await question(workspace, `${text} y/n`)) === "y";
}
