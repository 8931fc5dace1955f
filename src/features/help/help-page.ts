import type { Workspace } from "../../editor/workspace.ts";
import { helpRows } from "../../ui/key-table.ts";
import { page, type Rows } from "../../ui/pager.ts";

export function showHelp(workspace: Workspace): Promise<void> {
  const rows: Rows = helpRows(workspace.keymap, workspace.registry).map(([keys, description]) =>
    description === undefined ? [[keys, "accent"]] : [[keys, "function"], description],
  );
  return page(workspace, { title: "Help", rows: () => rows });
}
