/** Text leaves here as bytes without a file system: as a download, or to standard output. */

import type { Document } from "../../editor/document.ts";
import type { Draft } from "../../editor/draft.ts";
import type { Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { encodeText } from "../../files/encode.ts";
import { UnencodableError } from "../../files/errors.ts";
import type { FileFormat } from "../../files/format.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { positionOf } from "../../text/motions.ts";
import { confirmUnforeseen } from "../../ui/question.ts";

export const UTF8: Partial<FileFormat> = { encoding: "utf-8", bom: false };

/** Resolves to whether the user chose UTF-8 in place of an encoding that cannot hold the draft. */
export async function offerUtf8(
  document: Document,
  draft: Pick<Draft, "text" | "diff">,
  error: UnencodableError,
): Promise<boolean> {
  const { line, column } = positionOf(draft.text, error.offset);
  const cause = `${error.message} (${error.character}) at ${line}:${column}`;
  if (await confirmUnforeseen(document.workspace, `${cause}. Save as UTF-8?`)) return true;
  document.lastView?.jumpTo(draft.diff.invert().mapPosition(error.offset));
  document.workspace.warn(`Not saved: ${cause}`);
  return false;
}

async function batchesOf({ host }: Workspace, { text, format }: Pick<Draft, "text" | "format">) {
  const batches: Uint8Array[][] = [];
  for await (const batch of encodeText(text, format, host)) batches.push(batch);
  return batches;
}

/** A host that has no files takes each save as a download. */
export function downloadSource(workspace: Workspace): Source {
  return {
    locate: async (name) => ({ name }),
    open: () => Promise.reject(new Error("a download cannot be read again")),
    reread: async () => ({ state: "missing" }),
    async write({ name }, draft) {
      const content = (await batchesOf(workspace, draft)).flat();
      workspace.host.download?.(name, content);
      return { stamp: undefined, bytes: content.reduce((sum, { length }) => sum + length, 0) };
    },
  };
}

/** Gives the bytes for standard output, while there is still a screen to ask on. The user may decline. */
export async function outputOf(
  document: Document,
  format?: Partial<FileFormat>,
): Promise<Uint8Array[][] | undefined> {
  const text = await document.wholeText("save");
  const draft = document.modified
    ? await document.disk.draft(format)
    : { text, format: { ...document.format, ...format }, diff: EditDiff.none };
  try {
    return await batchesOf(document.workspace, draft);
  } catch (error) {
    if (!(error instanceof UnencodableError)) throw error;
    return (await offerUtf8(document, draft, error)) ? outputOf(document, UTF8) : undefined;
  }
}
