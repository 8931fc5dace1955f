/** Gives a file its server without a question, if the user has trusted its project before. */

import type { Document } from "../../editor/document.ts";
import type { DocumentPart } from "../../editor/extension.ts";
import { LinkHolder } from "./link-holder.ts";
import { commandFor } from "./server-table.ts";

async function resume(document: Document): Promise<void> {
  const { workspace } = document;
  if (!document.file?.realPath || commandFor(document).length === 0) return;
  const trust = workspace.service((await import("./trust.ts")).Trust);
  if (await trust.trustsAnything()) await (await import("./connecting.ts")).connectIfTrusted(document);
}

/** Keeps a document's server up to date with its name, its language and its saves. */
export function serverPart(document: Document): DocumentPart {
  const holder = document.service(LinkHolder);
  const notifySaved = () => holder.link?.shared.saved();
  return {
    opened: () => void document.workspace.tasks.background(resume(document)),
    renamed() {
      holder.link?.closeIfOutdated();
      return resume(document);
    },
    saved: notifySaved,
    reloaded: notifySaved,
    closed: () => holder.link?.close(),
  };
}
