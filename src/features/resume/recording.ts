import type { DocumentPart } from "../../editor/extension.ts";
import { commandOf } from "../../editor/intent.ts";
import { storeFolderOf } from "../../editor/state-folder.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { quietly } from "../../files/errors.ts";
import { randomName } from "../../files/store/folder.ts";
import { encodeRun, type LastRun } from "../../files/store/last-run.ts";
import { describeRun } from "./describing.ts";

/** Keeps the record of this run: at its end, and for a run that is killed, whenever a file is opened or saved. */
export class Recording {
  #hasStarted = false;
  /** In the nano keymap each `quit` closes one buffer, so the run is taken as it was before a row of them. */
  #beforeQuitting: LastRun | undefined;
  #writing: Promise<void> = Promise.resolve();
  readonly part: DocumentPart = {
    opened: () => void this.#write(),
    saved: () => this.#write(),
    moved: () => this.#write(),
    flush: () => this.#writeNow(),
  };

  constructor(readonly workspace: Workspace) {}

  /** Nothing is written before this, since the last run's record may still have to be read. */
  start(): void {
    this.#hasStarted = true;
    const { workspace } = this;
    workspace.onClose.add(() => this.#write());
    workspace.onInput.add((_, intent) => {
      if (workspace.layers.length > 0) return;
      const closesOne = commandOf(intent) === "quit" && workspace.document.settings.keymap === "nano";
      if (!closesOne) this.#beforeQuitting = undefined;
      else if (workspace.documents.length > 1) this.#beforeQuitting ??= describeRun(workspace);
    });
    void this.#write();
  }

  #record() {
    const { workspace } = this;
    const folder = storeFolderOf(workspace);
    const run = this.#hasStarted ? (this.#beforeQuitting ?? describeRun(workspace)) : undefined;
    return (
      folder && run && { fs: folder.fs, file: folder.runOf(folder.fs.resolve(".")), bytes: encodeRun(run) }
    );
  }

  /** The journal reports a state folder that cannot be written, so this need not. */
  #write(): Promise<void> {
    const record = this.#record();
    if (!record) return this.#writing;
    const { fs, file, bytes } = record;
    const part = file.replace(/run$/, `${randomName()}.part`);
    this.#writing = this.#writing
      .then(async () => {
        await fs.mkdir(fs.dirname(file), 0o700);
        fs.writeNow(part, bytes, 0);
        await fs.rename(part, file);
      })
      .catch(() => quietly(fs.unlink(part)));
    return this.#writing;
  }

  /** Nothing can be renamed at once, so this writes over the record. A reader takes only its first line. */
  #writeNow(): void {
    const record = this.#record();
    try {
      record?.fs.writeNow(record.file, record.bytes, 0);
    } catch {
      // The process is ending, and has nowhere to say so.
    }
  }
}
