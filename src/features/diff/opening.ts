/**
 * Opens the two sides of `kiro --diff`. The right one is an ordinary buffer. The left one is a copy of a file's text,
 * with no path and no place among the buffers, so that nothing saves, journals or follows it.
 */

import { Document } from "../../editor/document.ts";
import { Inflow } from "../../editor/inflow.ts";
import { IsFolder, openPath } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeSize } from "../../files/limits.ts";
import { PLAIN_TEXT } from "../../highlight/languages.ts";
import { coarseDiff } from "../../text/common-ends.ts";
import { Comparison } from "./comparison.ts";
import { withLineEndsOf } from "./line-ends.ts";
import { MAX_BYTES } from "./live-difference.ts";

/** As for git, a text is binary if it has a NUL this near its start. */
const BINARY_SAMPLE = 8000;

const nameOf = (document: Document) => document.file?.name ?? "standard input";

/** Gives nothing for a folder. */
async function openSide(workspace: Workspace, name: string): Promise<Document | undefined> {
  try {
    const document = await openPath(workspace, name, workspace.options.encoding);
    if (document.disk.status === "new" && !document.isPiped)
      throw new Refusal(`Cannot open ${name}: there is no such file`);
    return document;
  } catch (error) {
    if (error instanceof IsFolder) return undefined;
    throw error;
  }
}

/** As for `diff`, a folder stands for the file in it that is named like the other side. */
async function openInFolder(
  workspace: Workspace,
  folder: string,
  other: Document | undefined,
): Promise<Document> {
  const name =
    other?.file && !other.isPiped
      ? `${folder.replace(/\/*$/, "/")}${workspace.files.fs.basename(other.file.name)}`
      : undefined;
  const document = name === undefined ? undefined : await openSide(workspace, name);
  if (!document) throw new Refusal(`Cannot compare ${name ?? folder}: it is a folder`);
  return document;
}

async function openSides(workspace: Workspace): Promise<[Document, Document]> {
  const { compared = [], piped } = workspace.options;
  const names = compared.map(({ path }) => path);
  const sides: (Document | undefined)[] = [];
  for (const name of names) sides.push(await openSide(workspace, name));
  if (piped) {
    sides.splice(piped.index, 0, workspace.document);
    names.splice(piped.index, 0, "-");
  }
  const side = (index: number) =>
    sides[index] ?? openInFolder(workspace, names[index] as string, sides[1 - index]);
  return [await side(0), await side(1)];
}

/** Waits for all of the text, and refuses as soon as it is too much. */
async function readWhole(document: Document): Promise<void> {
  const inflow = document.service(Inflow);
  const refusal = (cause: string) => new Refusal(`Cannot compare ${nameOf(document)}: ${cause}`);
  let stopListening = () => {};
  await new Promise<unknown>((resolve, reject) => {
    const check = () => {
      if (Math.max(document.text.byteLength, document.disk.size ?? 0) > MAX_BYTES)
        reject(refusal(`it is over the limit of ${describeSize(MAX_BYTES)}`));
    };
    stopListening = document.buffer.onChange(check);
    check();
    Promise.all([inflow.reading, document.disk.arriving]).then(resolve, reject);
  }).finally(() => stopListening());
  const failure = inflow.failure ?? document.disk.readFailure;
  if (failure !== undefined) throw refusal(failure);
}

function requireText(left: Document, right: Document): void {
  const binary = [left, right].find(({ text }) => text.slice(0, BINARY_SAMPLE).includes("\0"));
  if (!binary) return;
  const verdict = coarseDiff(left.text, right.text).isEmpty ? "are the same" : "differ";
  throw new Refusal(`Cannot compare ${nameOf(binary)}: it is binary. The files ${verdict}`);
}

/** Names what differs between the files, but not between their texts. */
function unseenDifferences(original: Document, left: Document, right: Document): string[] {
  if (left.text.length === 0 || right.text.length === 0) return [];
  const sides = [left.format, right.format];
  const encodings = sides.map(({ encoding, bom }) => encoding.toUpperCase() + (bom ? " BOM" : ""));
  const ends = sides.map(({ lineEnding }) => lineEnding.toUpperCase());
  const hidesEnds = ends[0] !== ends[1] && (original.text !== left.text || ends.includes("CR"));
  return [
    ...(encodings[0] === encodings[1] ? [] : [`encodings (${encodings.join(", ")})`]),
    ...(hidesEnds ? [`line ends (${ends.join(", ")})`] : []),
  ];
}

export async function openComparison(workspace: Workspace): Promise<Comparison> {
  const [original, right] = await openSides(workspace);
  await Promise.all([readWhole(original), readWhole(right)]);
  requireText(original, right);
  const origin = { file: { name: nameOf(original) }, format: original.format, readOnly: true };
  const left = new Document(workspace, withLineEndsOf(right.text, original.text), origin);
  left.override({ readOnly: true });
  // A colour code that is hidden would be a difference that cannot be seen.
  right.override({ hidesCodes: false });
  // A pipe, /dev/null and a temporary file have no name that tells a language.
  if (right.language === PLAIN_TEXT) right.setLanguage(original.language);
  left.setLanguage(original.language === PLAIN_TEXT ? right.language : original.language);
  workspace.panes.active.show(right);
  for (const document of workspace.documents) if (document !== right) await workspace.remove(document);
  const { line, column = 1 } = workspace.options.compared?.at(-1) ?? {};
  if (line !== undefined) await workspace.view.goToPosition({ line, column });
  return new Comparison({ left, right }, original.text, unseenDifferences(original, left, right));
}
