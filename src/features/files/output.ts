/** Text leaves here as bytes without a file system: as a download, or to standard output. */

import type { Document } from "../../editor/document.ts";
import type { Draft } from "../../editor/draft.ts";
import { Inflow } from "../../editor/inflow.ts";
import type { Source } from "../../editor/source.ts";
import { Stopped } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { encodeText } from "../../files/encode.ts";
import { UnencodableError } from "../../files/errors.ts";
import { type FileFormat, isVerbatim } from "../../files/format.ts";
import type { Content } from "../../files/writing.ts";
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

/** Waits for the end of the document's pipe. Resolves to whether the text is all of it, or all that the user wants. */
async function mayPassOn(document: Document): Promise<boolean> {
  const { workspace } = document;
  const inflow = document.service(Inflow);
  try {
    await inflow.waitForEnd();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    // A quit that was pressed again in impatience would only start the same wait.
    workspace.typeAhead.discard();
    workspace.say(`Still reading. To pass on what has come: ${workspace.keyFor("stop-reading")}, then quit`);
    return false;
  }
  if (inflow.failure === undefined) return true;
  return confirmUnforeseen(workspace, "Only a part of the pipe was read. Write it to standard output?");
}

/** Gives the bytes for standard output, while there is still a screen to ask on. The user may decline. */
export async function outputOf(document: Document): Promise<Content | undefined> {
  return (await mayPassOn(document)) ? encoded(document) : undefined;
}

async function encoded(document: Document, format?: Partial<FileFormat>): Promise<Content | undefined> {
  const text = await document.wholeText("save");
  const draft = document.modified
    ? await document.disk.draft(format)
    : { text, format: { ...document.format, ...format }, diff: EditDiff.none };
  // UTF-8 can hold any text, so it need not be in memory all at once.
  if (isVerbatim(draft.format)) return encodeText(draft.text, draft.format, document.workspace.host);
  try {
    return await batchesOf(document.workspace, draft);
  } catch (error) {
    if (!(error instanceof UnencodableError)) throw error;
    return (await offerUtf8(document, draft, error)) ? encoded(document, UTF8) : undefined;
  }
}
