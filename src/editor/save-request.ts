/** This is what a save is asked to do, and the writing of its draft. `file-state.ts` decides when, and what follows. */

import { FileError } from "../files/errors.ts";
import type { FileFormat } from "../files/format.ts";
import type { KnownFile } from "../files/reread.ts";
import type { EditDiff } from "../text/edit-diff.ts";
import type { Rope } from "../text/rope.ts";
import type { Draft } from "./draft.ts";
import type { Location } from "./source.ts";

export interface SaveRequest extends Location {
  /** The save fails unless the file holds this version, or by default the saved text. */
  readonly replaces?: KnownFile | "anything" | undefined;
  /** These changes to the format win over those of the extensions. */
  readonly format?: Partial<FileFormat>;
  /** This runs when the file is written, before the buffer takes the file's name. It must not reject. */
  onWritten?(): Promise<void>;
  /** @internal */
  readonly isExact?: Draft["isExact"];
  /** @internal */
  readonly onProgress?: Draft["onProgress"];
}

export class ChangedOnDisk extends FileError {
  constructor() {
    super("ESTALE", "it has changed on disk");
  }
}

/** @internal The source has lost touch with the file, which is either as it was or holds the whole draft. */
export class OutcomeUnknown extends FileError {}

/** @internal Tells whether a file that has changed holds just what a save was to write. */
export async function holdsDraft(
  { text, format }: KnownFile,
  draft: Draft,
  owner: { compare(before: Rope, after: Rope): Promise<EditDiff> },
): Promise<boolean> {
  const isAlike =
    text.gapBytes === 0 &&
    text.byteLength === draft.text.byteLength &&
    format.encoding === draft.format.encoding &&
    format.bom === draft.format.bom;
  return isAlike && (await owner.compare(draft.text, text)).isEmpty;
}

/** A failed save carries its draft, in whose text the cause may name a place. */
export type SaveResult =
  | { readonly kind: "saved"; readonly bytes: number }
  | { readonly kind: "failed"; readonly error: unknown; readonly draft: Draft };

/** @internal Throws `ChangedOnDisk` unless the file holds what the request replaces, which by default is `known`. */
export async function writeDraft(request: SaveRequest, draft: Draft, known: KnownFile) {
  const { source, file, replaces = known } = request;
  const check =
    replaces === "anything"
      ? undefined
      : async () => {
          if ((await source.reread(file, replaces)).state === "changed") throw new ChangedOnDisk();
        };
  await check?.();
  const written = await source.write(file, draft, check);
  // A dangling link has a target only now.
  return { ...written, file: await source.locate(file.name) };
}
