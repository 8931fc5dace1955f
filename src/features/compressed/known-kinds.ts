import type { FileName } from "../../editor/draft.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { type Kind, kindOfBytes, kindOfName } from "./kinds.ts";

/** Remembers what each file was last seen to be, so that neither a save nor the status bar has to read it. */
export class KnownKinds {
  /** A file that is not compressed has an entry too, since its name must then not decide. */
  readonly #seen = new Map<string | undefined, Kind | undefined>();

  constructor(readonly workspace: Workspace) {}

  /** Notes and gives the kind that a file's first bytes show. An empty file shows nothing. */
  see(file: FileName, head: Uint8Array): Kind | undefined {
    const kind = this.#usable(kindOfBytes(head));
    if (head.length > 0) this.set(file, kind);
    return kind;
  }

  set(file: FileName, kind: Kind | undefined): void {
    this.#seen.set(file.realPath, kind);
  }

  forget(file: FileName): void {
    this.#seen.delete(file.realPath);
  }

  /** Gives what the file was last seen to be, and failing that what its name says. */
  of(file: FileName): Kind | undefined {
    return this.#seen.has(file.realPath) ? this.#seen.get(file.realPath) : this.#named(file);
  }

  /** A file that is not open is the target of a save-as, and so only its name counts. */
  forSaving(file: FileName): Kind | undefined {
    const isOpen = this.workspace.documents.some((document) => document.file?.realPath === file.realPath);
    return isOpen ? this.of(file) : this.#named(file);
  }

  #named({ name }: FileName): Kind | undefined {
    return this.#usable(kindOfName(name));
  }

  /** To a host that starts no programs, their files are bytes like any others. */
  #usable(kind: Kind | undefined): Kind | undefined {
    return kind?.name === "gzip" || this.workspace.host.programs ? kind : undefined;
  }
}
