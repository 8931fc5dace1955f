/** Finishes the readings that a dropped link has cut short. Until then, such a buffer is a part and cannot be saved. */

import type { Document } from "../../editor/document.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { quietly } from "../../files/errors.ts";
import type { Server } from "./server.ts";

export class CatchingUp {
  /** Each of these was arriving when its link failed. The value is the attempt that is under way. */
  readonly #cutShort = new WeakMap<Document, Promise<unknown> | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly serverOf: (url: string) => Server,
  ) {}

  /** Call this whenever the server's state may have changed. */
  follow(server: Server): void {
    const cutShort = this.#cutShort;
    for (const document of this.workspace.documents) {
      const { file, disk } = document;
      if (!file?.remote || this.serverOf(file.name) !== server || cutShort.get(document)) continue;
      if (server.state === "offline" && disk.arriving) cutShort.set(document, undefined);
      if (server.state !== "online" || !cutShort.has(document)) continue;
      const attempt = quietly(this.#readRest(document)).then(() => {
        if (cutShort.has(document)) cutShort.set(document, undefined);
      });
      cutShort.set(document, attempt);
      document.showWhile(attempt);
    }
  }

  /** Waits for the rest of this name's text, unless that stays in pages, which a command asks for by itself. */
  async finish(name: string): Promise<void> {
    const { documents, progress, tasks } = this.workspace;
    const document = documents.find(({ file, disk }) => file?.name === name && disk.status === "partial");
    const attempt = document && this.#cutShort.get(document);
    if (attempt) await progress.track(`Reading ${name}`, () => "", tasks.stoppable(attempt));
  }

  /** If the link drops again, the document stays on the list for the next one. */
  async #readRest(document: Document): Promise<void> {
    const { disk, name } = document;
    await disk.arriving;
    const { readFailure } = disk;
    const oldEnd = document.text.length;
    if (readFailure !== undefined) await (disk.status === "partial" ? disk.check() : disk.pages.count());
    if (this.serverOf(name).state !== "offline") this.#cutShort.delete(document);
    if (readFailure === undefined || !disk.isWhole) return;
    const { workspace } = this;
    workspace.messages.withdraw(`Cannot read all of ${name}: ${readFailure}`);
    workspace.say(`Read the rest of ${name}`);
    // `--follow` could go only to the end of the part.
    if (workspace.options.follow && !document.modified)
      for (const view of document.views) if (view.cursor === oldEnd) view.jumpTo(document.text.length);
  }
}
