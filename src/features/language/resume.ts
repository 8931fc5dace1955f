/** Gives a file its server without a question, if the user has trusted its project before. */

import type { Document } from "../../editor/document.ts";
import type { DocumentPart } from "../../editor/extension.ts";
import { LinkHolder } from "./link-holder.ts";
import { commandsFor } from "./server-table.ts";

async function resume(document: Document): Promise<void> {
  const { workspace } = document;
  if (document.isClosed || !document.file?.realPath || commandsFor(document).length === 0) return;
  const trust = workspace.service((await import("./trust.ts")).Trust);
  if (await trust.trustsAnything()) await (await import("./connecting.ts")).connectIfTrusted(document);
}

/** Keeps a document's server up to date with its name, its language and its saves. */
export function serverPart(document: Document): DocumentPart {
  const holder = document.service(LinkHolder);
  const notifySaved = () => holder.link?.shared.saved();
  return {
    opened: () => void document.workspace.tasks.afterKeys(() => resume(document)),
    renamed() {
      holder.link?.closeIfOutdated();
      return resume(document);
    },
    async beforeSave(draft) {
      const { link } = holder;
      // Under another name the text may be in another language, or in a project with other rules.
      if (!link || !document.settings.format_on_save || draft.file?.realPath !== link.shared.path) return;
      return (await import("./formatting.ts")).formatDraft(link, draft);
    },
    saved: notifySaved,
    reloaded: notifySaved,
    closed: () => holder.link?.close(),
  };
}
