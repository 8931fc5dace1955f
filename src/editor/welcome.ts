import type { Area, Frame } from "../screen/frame.ts";
import { VERSION } from "./version.ts";
import type { Workspace } from "./workspace.ts";

const INTRODUCED = [
  ["help", "help"],
  ["palette", "all commands"],
  ["open", "open a file"],
  ["save", "save"],
  ["quit", "quit"],
] as const;

/** Shown until something is typed or opened. */
export function drawWelcome(workspace: Workspace, frame: Frame, area: Area): void {
  const { file, text, buffer } = workspace.document;
  if (file || text.length > 0 || buffer.history.revisions.length > 1 || workspace.documents.length > 1)
    return;
  if (workspace.panes.all.length > 1) return;
  const keys = INTRODUCED.map(([command]) => workspace.keyFor(command));
  const keyWidth = Math.max(...keys.map((key) => key.length)) + 2;
  const indent = Math.max(0, (area.columns - keyWidth - 12) >> 1);
  const box = { ...area, column: area.column + indent, columns: area.columns - indent };
  const top = Math.max(1, (area.rows - INTRODUCED.length - 2) >> 1);
  frame.write(box, top, [
    ["kiro", "accent"],
    [` ${VERSION}`, "faint"],
  ]);
  INTRODUCED.forEach(([, meaning], index) => {
    frame.write(box, top + 2 + index, [(keys[index] as string).padEnd(keyWidth), [meaning, "faint"]]);
  });
}
