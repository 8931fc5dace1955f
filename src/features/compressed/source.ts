import type { FileName } from "../../editor/draft.ts";
import { userAccess } from "../../editor/file-access.ts";
import type { Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Kind } from "./kinds.ts";
import { KnownKinds } from "./known-kinds.ts";

class IsArchive extends Error {
  constructor(readonly kind: Kind) {
    super();
  }
}

/** Stands before the source of plain files. It looks at the bytes which that source reads anyway. */
export function compressedSource(
  workspace: Workspace,
  plain: Source,
  access = userAccess(workspace.files),
): Source {
  const kinds = workspace.service(KnownKinds);
  const archive = async (file: FileName) =>
    new (await import("./archive.ts")).Archive(workspace, access, file);
  const { through } = plain;
  return {
    ...plain,
    ...(through && { through: (other) => compressedSource(workspace, through(other), other) }),
    async open(file, options) {
      kinds.forget(file);
      const inspect = (head: Uint8Array) => {
        const kind = kinds.see(file, head);
        if (kind) throw new IsArchive(kind);
      };
      try {
        return await plain.open(file, { ...options, inspect });
      } catch (error) {
        if (!(error instanceof IsArchive)) throw error;
        return (await archive(file)).open(error.kind, options);
      }
    },
    async reread(file, known) {
      if (kinds.of(file) || (known.stamp && kinds.archiveStamps.has(known.stamp))) {
        // The stamp of an archive says nothing of where its text would end in a plain file.
        return (
          (await (await archive(file)).reread(known)) ?? plain.reread(file, { ...known, stamp: undefined })
        );
      }
      const found = await plain.reread(file, known);
      if (found.state !== "changed" || found.shared > 0) return found;
      return (await (await archive(file)).reread(known)) ?? found;
    },
    async write(file, draft) {
      // An exact change may come from a buffer that is never shown, which is no save under a new name.
      const kind = draft.isExact ? kinds.of(file) : kinds.forSaving(file);
      const written = await (kind ? (await archive(file)).write(kind, draft) : plain.write(file, draft));
      kinds.set(file, kind);
      return written;
    },
  };
}
