import type { Document } from "../../editor/document.ts";
import { isPrivate } from "../../editor/state-folder.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Revision } from "../../text/history.ts";
import { prompt } from "../../ui/prompt.ts";

const MAX_LABELS = 100;
const MAX_LABEL_LENGTH = 80;

/** `--revision` takes a number or a name, so a name must be no number, and must be the only one of its kind. */
function requireUsable(label: string, others: readonly Revision[]): void {
  if (/^\d+$/.test(label)) throw new Refusal("A name cannot be a number, since revisions have those already");
  if ([...label].length > MAX_LABEL_LENGTH)
    throw new Refusal(`A name has at most ${MAX_LABEL_LENGTH} characters`);
  if (others.some((other) => other.label === label)) throw new Refusal(`Another revision is named ${label}`);
  if (others.length >= MAX_LABELS) throw new Refusal(`A history has at most ${MAX_LABELS} names`);
}

/** An empty entry takes the name away. */
export async function askLabel(document: Document, revision: Revision): Promise<void> {
  const { workspace, buffer } = document;
  const { history } = buffer;
  const former = revision.label;
  const label = (await prompt(workspace, { label: "Name of this revision: ", value: former }))?.trim();
  if (label === undefined || label === (former ?? "")) return;
  if (history.indexOf(revision) < 0) throw new Refusal("That revision is no longer kept");
  if (label)
    requireUsable(
      label,
      history.revisions.filter((other) => other.label && other !== revision),
    );
  // Further typing must not become a part of what has been named.
  buffer.snapshot();
  history.setLabel(revision, label || undefined);
  document.notify("labelled");
  const { stateFolder, readOnly } = workspace.options;
  const isStored = stateFolder && !readOnly && !isPrivate(document);
  if (!label) workspace.say(`The name ${former} is removed`);
  else
    workspace.say(`Named ${label}${isStored ? "" : ", until this buffer closes: its history is not stored"}`);
}

export async function labelRevision({ document, tasks }: Workspace): Promise<void> {
  await document.wholeText("name a revision of");
  await tasks.stoppable(document.parts.ready());
  await askLabel(document, document.buffer.history.current);
}
