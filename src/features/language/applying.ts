/** A server's edit of several files goes in here: into all of them or none, as one undo step in each, and unsaved. */

import type { TextEdit } from "vscode-languageserver-protocol";
import type { Document } from "../../editor/document.ts";
import { openPath } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { editsFrom } from "../../lsp/positions.ts";
import type { FileEdits } from "../../lsp/replies.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { existingFile } from "./jumps.ts";
import { isTooLarge, type Link, TOO_LARGE } from "./link.ts";
import { Servers } from "./servers.ts";

const MAX_FILES = 200;

export interface Applied {
  readonly places: number;
  readonly files: number;
}

/** Names the key that saves what an edit has changed. */
export const saveAdvice = (workspace: Workspace, { files }: Applied): string =>
  `${workspace.keyFor(files > 1 ? "save-all" : "save")} saves`;

/** Remembers the texts that a server has when it is asked for an edit, since the edit fits only those. */
export class Rewrite {
  readonly #workspace: Workspace;
  readonly #sent: ReadonlyMap<Document, Rope>;

  constructor(
    readonly link: Link,
    /** This names the undo step. */
    readonly kind: string,
    /** This begins the message of a refusal. */
    readonly notDone: string,
  ) {
    this.#workspace = link.document.workspace;
    const links = this.#workspace.service(Servers).links.filter(({ server }) => server === link.server);
    this.#sent = new Map(links.map(({ document }) => [document, document.text]));
  }

  /**
   * A server's idea of a file that it was not sent can be out of date. So if the edit names such files, they are
   * opened and sent. With `canAskAgain`, nothing is changed then, and there is no result. Only a command may call this.
   */
  async apply(files: readonly FileEdits[], canAskAgain: boolean): Promise<Applied | undefined> {
    const { server, document: origin } = this.link;
    const sent = this.#sent;
    const edits = await this.#openAll(files);
    const unsent = [...edits.keys()].filter((document) => !sent.has(document));
    const changed = [origin, ...edits.keys()].find((document) =>
      sent.has(document) ? sent.get(document) !== document.text : !canAskAgain && document.modified,
    );
    if (changed)
      throw new Refusal(`${this.notDone}: ${server.name} has not seen the changes in ${changed.name}`);
    const isOutdated = ({ path, version }: FileEdits) =>
      version !== undefined && version < (server.client.textAt(path)?.version ?? 0);
    if (files.some(isOutdated))
      throw new Refusal(`${this.notDone}: ${server.name} sent an edit of an older text`);
    for (const document of unsent) this.#workspace.service(Servers).adopt(document, server);
    return canAskAgain && unsent.length > 0 ? undefined : this.#editAll(edits);
  }

  async #openAll(files: readonly FileEdits[]): Promise<Map<Document, TextEdit[]>> {
    const workspace = this.#workspace;
    if (files.length > MAX_FILES)
      throw new Refusal(`${this.notDone}: it takes ${files.length} files, and the limit is ${MAX_FILES}`);
    const stopIfAsked = workspace.tasks.interruptible();
    const edits = new Map<Document, TextEdit[]>();
    for (const file of files) {
      stopIfAsked();
      const document = await openPath(workspace, await existingFile(workspace, file.path));
      await document.attachFeatures();
      if (isTooLarge(document)) throw new Refusal(`${this.notDone}: ${document.name} ${TOO_LARGE}`);
      await document.allText();
      edits.set(document, [...(edits.get(document) ?? []), ...file.edits]);
    }
    return edits;
  }

  /** Every diff is made and checked before the first is applied. */
  #editAll(edits: ReadonlyMap<Document, TextEdit[]>): Applied {
    const workspace = this.#workspace;
    const diffs = Array.from(edits, ([document, own]) => {
      const { text, lineBreak } = document;
      const view =
        document === workspace.document ? workspace.view : (document.lastView ?? new View(document));
      const diff = EditDiff.of(text, editsFrom(text, own, lineBreak));
      view.requireEditable();
      view.hiding.permit(diff);
      return { view, diff };
    });
    for (const { view, diff } of diffs) view.edit(this.kind, diff);
    return { files: diffs.length, places: diffs.reduce((sum, { diff }) => sum + diff.changes.length, 0) };
  }
}
