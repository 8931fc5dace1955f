import { privacyIn } from "../../editor/state-folder.ts";
import { pacer } from "../../text/scheduler.ts";
import { isStep } from "../../text/text-buffer.ts";
import type { Results } from "./results.ts";

/**
 * Keeps results that quote a private file out of the store. Asking about each name costs as much as the search does,
 * and nothing is stored before the first edit. So the names are checked after the search, or at once by an edit.
 */
export class Privacy {
  #checked = 0;
  #isEdited = false;

  constructor(readonly results: Results) {
    results.document.buffer.onChange(({ cause }) => {
      this.#isEdited ||= isStep(cause);
      while (this.#isEdited && this.#checkNext());
    });
  }

  async checkAll(): Promise<void> {
    const pace = pacer(this.results.document.workspace.tasks.yielding);
    while (this.#checkNext()) await pace();
  }

  /** Tells whether there was a file left to check. */
  #checkNext(): boolean {
    const { document, listing } = this.results;
    const file = listing.files[this.#checked];
    if (!file || document.overrides.isPrivate || document.isClosed) return false;
    this.#checked++;
    const { workspace } = document;
    if (file.isPrivate || privacyIn(workspace)(workspace.files.fs.resolve(file.name))) {
      document.override({ isPrivate: true });
      document.parts.notify("renamed");
    }
    return true;
  }
}
