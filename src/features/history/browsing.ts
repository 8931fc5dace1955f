/** Does what the user has chosen in the history browser. */

import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import { insertClip } from "../../editor/typing.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Revision } from "../../text/history.ts";
import { describeAge } from "../../ui/age.ts";
import { showDifference, type Version } from "../../ui/diff-view.ts";
import { Field } from "../../ui/field.ts";
import { type Action, HistoryBrowser, type Place } from "./browser.ts";
import { askLabel } from "./labels.ts";
import { containing } from "./revision-filter.ts";

function putBack({ view }: Workspace, { chosen, filter }: Place): void {
  const removed = chosen.diff.changes.map((change) => change.removed).filter((span) => span.length > 0);
  if (removed.length === 0) throw new Refusal("That revision removed nothing");
  const wanted = removed.filter(containing(filter.value));
  insertClip(view, [...new Set(wanted.length > 0 ? wanted : removed)]);
}

function versionOf({ buffer: { history, text }, workspace }: Document, revision: Revision): Version {
  const kind = revision === history.current ? "current" : revision.wasSaved ? "saved" : revision.kind;
  const name = `${revision.label ?? kind} (${describeAge(workspace.host.now() - revision.time)})`;
  return [name, history.route(history.current, revision).diff.apply(text)];
}

async function compare(document: Document, a: Revision, b: Revision): Promise<void> {
  const [older, newer] = a.order < b.order ? [a, b] : [b, a];
  await showDifference(document, versionOf(document, older), versionOf(document, newer));
}

export async function browseHistory(workspace: Workspace): Promise<void> {
  const { view, document } = workspace;
  const { history } = document.buffer;
  await document.allText();
  await workspace.tasks.stoppable(document.parts.ready());
  const place: Place = {
    chosen: history.current,
    marked: undefined,
    filter: new Field(workspace),
    diffTop: 0,
    savesOnly: false,
  };
  // The browser makes way for a comparison, a prompt or a change of the file, and then opens where it was.
  // If it stayed closed, the keys that were meant for it would edit the text.
  while (!document.isClosed) {
    if (history.indexOf(place.chosen) < 0) Object.assign(place, { chosen: history.current, diffTop: 0 });
    if (place.marked && history.indexOf(place.marked) < 0) place.marked = undefined;
    const action = await workspace.show<Action | undefined>(
      (close) => new HistoryBrowser(workspace, place, close),
    );
    if (!action) return;
    if (action === "go") return view.goToRevision(place.chosen);
    if (action === "put-back") return putBack(workspace, place);
    const { chosen, marked = chosen } = place;
    if (action !== "refresh")
      await (action === "name" ? askLabel(document, chosen) : compare(document, marked, chosen)).catch(
        (error) => workspace.report(error),
      );
    await document.allText();
  }
}
