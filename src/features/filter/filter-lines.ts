import type { Workspace } from "../../editor/workspace.ts";
import { askFilter } from "./asking.ts";
import { FilterPanel } from "./filter-panel.ts";

export async function filterLines(workspace: Workspace): Promise<void> {
  const pane = workspace.panes.active;
  const filter = await askFilter(workspace);
  if (filter) pane.panel = new FilterPanel(pane, filter);
}
