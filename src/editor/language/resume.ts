/** Gives a file its server without a question, if the user has trusted its project before. */

import type { Document } from "../document.ts";
import { commandFor } from "./server-table.ts";

async function resume(document: Document): Promise<void> {
  const { workspace } = document;
  if (!document.file?.realPath || commandFor(document).length === 0) return;
  const trust = workspace.service((await import("./trust.ts")).Trust);
  if (await trust.trustsAnything()) await (await import("./connecting.ts")).connectIfTrusted(document);
}

/** Now, and whenever the document gets another name or language. */
export function resumeServer(document: Document): Promise<void> {
  document.onEvent((event) => {
    if (event === "file") void document.workspace.tasks.background(resume(document));
  });
  return resume(document);
}
