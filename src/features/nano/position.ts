import type { Run } from "../../editor/feature.ts";
import { positionOf } from "../../text/motions.ts";

export const position: Run = async (workspace) => {
  const { view } = workspace;
  const text = await view.document.allText();
  const { line, column } = positionOf(text, view.cursor);
  workspace.say(`Line ${line} of ${text.lineCount}, column ${column}`);
};
