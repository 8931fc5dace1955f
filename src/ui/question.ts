import type { Document } from "../editor/document.ts";
import type { Layer } from "../editor/layer.ts";
import { TYPING_PAUSE_MILLISECONDS } from "../editor/type-ahead.ts";
import type { Workspace } from "../editor/workspace.ts";
import { displayWidth } from "../screen/glyphs.ts";
import { wrapLabel } from "../screen/wrap.ts";
import type { Version } from "./diff-view.ts";
import { isCancel, letterOf } from "./keys.ts";

/** Gives a layer the look of a question. */
export function questionRows(text: string): Pick<Layer, "height" | "draw"> {
  const rowsFor = (columns: number) => wrapLabel(text, columns - 2);
  return {
    height: ({ columns }) => rowsFor(columns).length,
    draw(frame, area) {
      rowsFor(area.columns)
        .slice(-area.rows)
        .forEach((row, index) => {
          frame.write(area, index, [[row, "accent"]]);
          frame.cursor = { row: area.row + index, column: displayWidth(row) + 1 };
        });
    },
  };
}

/** Waits for one of the letters in `answers`, which `text` should name. Resolves to undefined if the user cancels. */
export function question(
  workspace: Workspace,
  text: string,
  answers = "yn",
  traits: Pick<Layer, "marks" | "ignoresTypedAnswers"> = {},
): Promise<string | undefined> {
  let strayAt = -Infinity;
  return workspace.show((close) => ({
    ...traits,
    ...questionRows(text),
    handle(event) {
      const letter = letterOf(event);
      if (isCancel(event)) close(undefined);
      else if (letter) {
        // A letter inside a word is no answer: the question was opened by a slip, and the user is typing on.
        const now = workspace.host.now();
        if (answers.includes(letter) && now - strayAt > TYPING_PAUSE_MILLISECONDS) close(letter);
        else strayAt = now;
      }
      return true;
    },
  }));
}

export async function confirm(workspace: Workspace, text: string): Promise<boolean> {
  return (await question(workspace, `${text} y/n`)) === "y";
}

/** The user had no reason to expect these questions, so a letter in a run of typing is no answer to them. */
export const UNFORESEEN = { ignoresTypedAnswers: true };

export async function confirmUnforeseen(workspace: Workspace, text: string): Promise<boolean> {
  return (await question(workspace, `${text} y/n`, "yn", UNFORESEEN)) === "y";
}

/** Asks an unforeseen question about two versions of a text. The answer `d` shows their difference and asks again. */
export async function askAboutVersions(
  document: Document,
  text: string,
  answers: string,
  versions: () => readonly [older: Version, newer: Version],
): Promise<string | undefined> {
  for (;;) {
    const answer = await question(document.workspace, text, `${answers}d`, UNFORESEEN);
    if (answer !== "d") return answer;
    await (await import("./diff-view.ts")).showDifference(document, ...versions());
  }
}
