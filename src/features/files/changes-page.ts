import type { Document } from "../../editor/document.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Rows } from "../../ui/pager.ts";

const MAX_ROWS = 10_000;

/** Shows on one page what would be lost if these documents were discarded. */
export async function showUnsavedChanges(
  workspace: Workspace,
  documents: readonly Document[],
): Promise<void> {
  const [{ page }, { unifiedDiff }] = await Promise.all([
    import("../../ui/pager.ts"),
    import("../../ui/unified-diff.ts"),
  ]);
  const share = Math.ceil(MAX_ROWS / documents.length);
  const parts: ((columns: number) => Rows)[] = [];
  for (const document of documents) {
    const text = await document.allText();
    const saved = document.buffer.saved.text;
    const diff = await workspace.tasks.stoppable(document.compare(saved, text));
    parts.push((columns) => [
      [[document.name, "accent"]],
      ...(diff.isEmpty ? [["The text is the same"]] : unifiedDiff(saved, text, diff, columns, share).rows),
      [],
    ]);
  }
  await page(workspace, {
    title: "- saved  + unsaved",
    rows: (columns) => parts.flatMap((part) => part(columns)),
  });
}
