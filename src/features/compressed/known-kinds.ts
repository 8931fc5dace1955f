import { type FileName, identityOf } from "../../editor/draft.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { DiskStamp } from "../../files/stamp.ts";
import { type Kind, kindOfBytes, kindOfName } from "./kinds.ts";

/** Remembers what each file was last seen to be, so that neither a save nor the status bar has to read it. */
export class KnownKinds {
  /** A file that is not compressed has an entry too, since its name must then not decide. */
  readonly #seen = new Map<string | undefined, Kind | undefined>();
  /** A buffer may still hold an archive's text when its file has been seen to be plain. */
  readonly archiveStamps = new WeakSet<DiskStamp>();

  constructor(readonly workspace: Workspace) {}

  /** Notes and gives the kind that a file's first bytes show. An empty file shows nothing. */
  see(file: FileName, head: Uint8Array): Kind | undefined {
    const kind = this.#usable(kindOfBytes(head));
    if (head.length > 0) this.set(file, kind);
    return kind;
  }

  set(file: FileName, kind: Kind | undefined): void {
    this.#seen.set(identityOf(file), kind);
  }

  forget(file: FileName): void {
    this.#seen.delete(identityOf(file));
  }

  /** Gives what the file was last seen to be, and failing that what its name says. */
  of(file: FileName): Kind | undefined {
    return this.#seen.has(identityOf(file)) ? this.#seen.get(identityOf(file)) : this.#named(file);
  }

  /** A file that is not open is the target of a save-as, and so only its name counts. */
  forSaving(file: FileName): Kind | undefined {
    const isOpen = this.workspace.documents.some(
      (document) => identityOf(document.file) === identityOf(file),
    );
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
