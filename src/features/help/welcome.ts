import { VERSION } from "../../editor/version.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Area, Frame } from "../../screen/frame.ts";

const WELCOME_COMMANDS = [
  ["help", "help"],
  ["palette", "all commands"],
  ["open", "open a file"],
  ["save", "save"],
  ["quit", "quit"],
] as const;

/** The welcome is shown until something is typed or opened. */
export function drawWelcome(workspace: Workspace, frame: Frame, area: Area): void {
  if (!workspace.document.isUntouched || workspace.documents.length > 1 || workspace.panes.all.length > 1)
    return;
  const keys = WELCOME_COMMANDS.map(([command]) => workspace.keyFor(command));
  const keyWidth = Math.max(...keys.map((key) => key.length)) + 2;
  const indent = Math.max(0, (area.columns - keyWidth - 12) >> 1);
  const box = { ...area, column: area.column + indent, columns: area.columns - indent };
  const top = Math.max(1, (area.rows - WELCOME_COMMANDS.length - 2) >> 1);
  frame.write(box, top, [
    ["kiro", "accent"],
    [` ${VERSION}`, "faint"],
  ]);
  WELCOME_COMMANDS.forEach(([, meaning], index) => {
    frame.write(box, top + 2 + index, [(keys[index] as string).padEnd(keyWidth), [meaning, "faint"]]);
  });
}
