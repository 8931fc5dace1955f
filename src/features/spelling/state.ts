import type { Document } from "../../editor/document.ts";

export class SpellingState {
  /** What `toggle-spelling` chose wins over the setting. */
  chosen: boolean | undefined;

  constructor(readonly document: Document) {}

  get isOn(): boolean {
    const { settings, workspace } = this.document;
    return (this.chosen ?? settings.spell) && workspace.host.openDictionary !== undefined;
  }
}
