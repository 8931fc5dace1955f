/** Code actions are the fixes and refactorings that a server offers for a place. */

import type { ApplyWorkspaceEditResult } from "vscode-languageserver-protocol";
import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { rangeOf } from "../../lsp/positions.ts";
import { ServerFault } from "../../lsp/program.ts";
import { type Action, action, actions, workspaceEdit } from "../../lsp/replies.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import { Queue } from "../../text/queue.ts";
import { endOf, startOf } from "../../text/selection.ts";
import { pick } from "../../ui/picker.ts";
import { type Applied, Rewrite, saveAdvice } from "./applying.ts";
import { freshnessCheck, inBackground, report, request, runAsCommand } from "./asking.ts";
import { connect } from "./connecting.ts";
import type { Link } from "./link.ts";

const NOT_CHANGED = "Nothing was changed";
const MOVED_ON = `${NOT_CHANGED}: you had moved on`;
/** Fixes come with diagnostics, so those are waited for. A server need not repeat them, nor have any. */
const FIRST_CHECK_MILLISECONDS = 5000;
const LATER_CHECK_MILLISECONDS = 1000;
/** Fixes are asked for this many of the line's diagnostics that are not under the cursor. */
const MAX_OTHER_PLACES = 4;
const MAX_DIAGNOSTICS = 100;
/** This is `CodeActionTriggerKind.Invoked`. */
const INVOKED = 1;

async function actionsIn({ server, shared }: Link, place: Extent): Promise<Action[]> {
  const { text } = shared.buffer;
  const diagnostics = shared
    .problemsIn(0, place.to)
    .filter(({ to }) => to >= place.from)
    .slice(0, MAX_DIAGNOSTICS)
    .map((problem) => ({ ...problem.item, range: rangeOf(text, problem) }));
  const params = {
    textDocument: shared.textDocument,
    range: rangeOf(text, place),
    context: { diagnostics, triggerKind: INVOKED },
  };
  const offered = actions(await request(server, "codeAction", params));
  // A server that runs no commands means them for its own editor.
  const runsCommands = server.client.capabilities.executeCommandProvider !== undefined;
  return offered.filter(({ edit, command }) => edit || !command || runsCommands);
}

/** The message bar shows the line's diagnostic wherever the cursor is in the line, so its fixes are offered too. */
async function actionsAt(view: View, link: Link): Promise<Action[]> {
  const { server, shared, marks } = link;
  const { client } = server;
  await client.ready;
  client.flush();
  if (client.capabilities.codeActionProvider)
    await shared.checked(shared.hasReport ? LATER_CHECK_MILLISECONDS : FIRST_CHECK_MILLISECONDS);
  const { cursor, selection } = view;
  const own = { from: startOf(selection.primary), to: endOf(selection.primary) };
  const others = selection.isEmpty
    ? marks.near(cursor).filter(({ from, to }) => cursor < from || cursor > to)
    : [];
  const places = [own, ...others.slice(0, MAX_OTHER_PLACES)];
  const [first = [], ...more] = await Promise.all(places.map((place) => actionsIn(link, place)));
  const all = [...first];
  for (const other of more.flat()) {
    const isFix = other.kind === "" || other.kind.startsWith("quickfix");
    if (isFix && !all.some(({ title }) => title === other.title)) all.push(other);
  }
  return all.sort((a, b) => a.rank - b.rank);
}

async function resolved({ server: { client } }: Link, chosen: Action): Promise<Action> {
  const provider = client.capabilities.codeActionProvider;
  if (chosen.edit || !chosen.item || typeof provider !== "object" || !provider.resolveProvider) return chosen;
  return action((await client.request("codeAction/resolve", chosen.item)) ?? chosen.item);
}

function sayApplied({ document: { workspace } }: Link, applied: Applied): void {
  const extent = `${counted(applied.places, "place")} in ${counted(applied.files, "file")}`;
  workspace.say(`Changed ${extent}; ${saveAdvice(workspace, applied)}`);
}

/** The server may send edits until it has answered, and for as long as the user does nothing else. */
function execute(link: Link, { title, command }: Action, hasEdited: boolean): void {
  const { server } = link;
  const { client } = server;
  const { workspace } = link.document;
  const queue = new Queue();
  const snapshot = () => ({
    isFresh: freshnessCheck(workspace),
    rewrite: new Rewrite(link, "action", NOT_CHANGED),
  });
  let asked = snapshot();
  let outcome: "none" | "applied" | "refused" = hasEdited ? "applied" : "none";
  const take = async (edit: unknown): Promise<ApplyWorkspaceEditResult> => {
    let isApplied = false;
    await runAsCommand(workspace, server, async () => {
      if (!asked.isFresh()) throw new Refusal(MOVED_ON);
      const applied = await asked.rewrite.apply(workspaceEdit(edit, server.project.root), false);
      if (applied) sayApplied(link, applied);
      asked = snapshot();
      isApplied = true;
    });
    outcome = isApplied ? "applied" : "refused";
    // The server's next step counts on the new text.
    client.flush();
    return isApplied ? { applied: true } : { applied: false, failureReason: "The editor has refused it" };
  };
  const onEdit = (edit: unknown) => queue.run(() => take(edit));
  client.onEdit = onEdit;
  inBackground(workspace, {
    server,
    async fetch() {
      try {
        client.flush();
        await client.request("workspace/executeCommand", command ?? {});
      } catch (error) {
        // After a refusal, the server's error only repeats it.
        if (outcome !== "refused") report(workspace, server, error);
        outcome = "refused";
      } finally {
        if (client.onEdit === onEdit) client.onEdit = undefined;
      }
      await queue.drained();
    },
    act: () => (outcome === "none" ? workspace.say(`${title}: done, with no change to the text`) : undefined),
  });
}

/** `again` is set once the server has been sent the other files that the action edits. */
function perform(view: View, link: Link, chosen: Action, rewrite: Rewrite, again: boolean): void {
  const { server } = link;
  inBackground(view.document.workspace, {
    server,
    ifStale: MOVED_ON,
    async fetch() {
      const offered = again
        ? (await actionsAt(view, link)).find(({ title }) => title === chosen.title)
        : chosen;
      if (!offered) throw new ServerFault("no longer offers that, so nothing was changed");
      return resolved(link, offered);
    },
    async act(whole) {
      const files = workspaceEdit(whole.edit, link.server.project.root);
      if (files.length > 0) {
        const applied = await rewrite.apply(files, !again);
        if (!applied) return perform(view, link, chosen, new Rewrite(link, "action", NOT_CHANGED), true);
        sayApplied(link, applied);
      }
      // Beside an edit, a command that the server does not list is a wish to another editor, such as to rename.
      const known = server.client.capabilities.executeCommandProvider?.commands;
      const isOwn = Array.isArray(known) && known.includes(whole.command?.command ?? "");
      if (whole.command && (isOwn || files.length === 0)) execute(link, whole, files.length > 0);
      else if (files.length === 0) throw new Refusal(`${server.name} has no change to make for that`);
    },
  });
}

export const codeActions: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const link = await connect(view.document);
  const rewrite = new Rewrite(link, "action", NOT_CHANGED);
  inBackground(workspace, {
    server: link.server,
    fetch: () => actionsAt(view, link),
    async act(all) {
      if (all.length === 0) return workspace.say("No actions here");
      const items = all.map((value) => ({ label: value.title, hint: value.kind.split(".")[0], value }));
      const chosen = await pick(workspace, { label: "Action: ", items });
      if (chosen) perform(view, link, chosen, rewrite, false);
    },
  });
};
