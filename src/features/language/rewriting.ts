/** By these commands a server changes text. Each makes one undo step in a buffer, and saves nothing. */

import type { TextEdit } from "vscode-languageserver-protocol";
import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { indentationOf } from "../../editor/indentation.ts";
import { openPath } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { editsFrom } from "../../lsp/positions.ts";
import { type FileEdits, textEdits, workspaceEdit } from "../../lsp/replies.ts";
import { compareTexts } from "../../text/compare.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { counted } from "../../text/plural.ts";
import { prompt } from "../../ui/prompt.ts";
import { inBackground, request } from "./asking.ts";
import { connect } from "./connecting.ts";
import { existingFile } from "./jumps.ts";
import { isTooLarge, type Link, TOO_LARGE } from "./link.ts";
import { Servers } from "./servers.ts";
import { wordAround } from "./words.ts";

const MAX_RENAMED_FILES = 200;
const NOT_RENAMED = "Nothing was renamed";

export const format: Run = async (workspace) => {
  const { view, document } = workspace;
  view.requireEditable();
  const { server, shared } = await connect(document);
  const { text, lineBreak } = document;
  const { usesTabs, size, tabWidth } = indentationOf(document);
  const options = { insertSpaces: !usesTabs, tabSize: usesTabs ? tabWidth : size };
  inBackground(workspace, {
    server,
    ifStale: "Nothing was formatted: you had moved on",
    async fetch() {
      const reply = await request(server, "formatting", { textDocument: shared.textDocument, options });
      const diff = EditDiff.of(text, editsFrom(text, textEdits(reply), lineBreak));
      // Many formatters send the whole text as one edit, which would lose the cursor's place.
      return diff.changes.length === 1 ? compareTexts(text, diff.apply(text), workspace.host) : diff;
    },
    act(diff) {
      if (!diff.isEmpty) view.edit("format", diff);
      workspace.say(diff.isEmpty ? "Nothing to format" : "Formatted; not saved yet");
    },
  });
};

async function openAll(
  workspace: Workspace,
  files: readonly FileEdits[],
): Promise<Map<Document, TextEdit[]>> {
  if (files.length > MAX_RENAMED_FILES)
    throw new Refusal(
      `${NOT_RENAMED}: it takes ${files.length} files, and the limit is ${MAX_RENAMED_FILES}`,
    );
  const stopIfAsked = workspace.tasks.interruptible();
  const edits = new Map<Document, TextEdit[]>();
  for (const file of files) {
    stopIfAsked();
    const document = await openPath(workspace, await existingFile(workspace, file.path));
    await document.attachFeatures();
    if (isTooLarge(document)) throw new Refusal(`${NOT_RENAMED}: ${document.name} ${TOO_LARGE}`);
    await document.allText();
    edits.set(document, [...(edits.get(document) ?? []), ...file.edits]);
  }
  return edits;
}

/** Every diff is made before the first is applied, so that either all buffers change or none does. */
function applyAll(workspace: Workspace, edits: ReadonlyMap<Document, TextEdit[]>): void {
  const diffs = Array.from(edits, ([document, own]) => {
    const { text, lineBreak } = document;
    const view = document === workspace.document ? workspace.view : (document.lastView ?? new View(document));
    const diff = EditDiff.of(text, editsFrom(text, own, lineBreak));
    view.hiding.permit(diff);
    return { view, diff };
  });
  let places = 0;
  for (const { view, diff } of diffs) {
    view.edit("rename", diff);
    places += diff.changes.length;
  }
  const save = workspace.keyFor(diffs.length > 1 ? "save-all" : "save");
  workspace.say(`Renamed ${counted(places, "place")} in ${counted(diffs.length, "file")}; ${save} saves`);
}

/**
 * A server's idea of a file that it was not sent can be out of date. So if the reply names such files,
 * they are opened and sent, and the server is asked once more.
 */
function askToRename(link: Link, params: object, isSecondTry: boolean): void {
  const { server, document: origin } = link;
  const { workspace } = origin;
  const servers = workspace.service(Servers);
  const sent = new Map(
    servers.links.filter((each) => each.server === server).map(({ document }) => [document, document.text]),
  );
  inBackground(workspace, {
    server,
    ifStale: `${NOT_RENAMED}: you had moved on`,
    fetch: () => request(server, "rename", params).then(workspaceEdit),
    async act(files) {
      if (files.length === 0) throw new Refusal(`${server.name} cannot rename this`);
      const edits = await openAll(workspace, files);
      const unsent = [...edits.keys()].filter((document) => !sent.has(document));
      const changed = [origin, ...edits.keys()].find((document) =>
        sent.has(document) ? sent.get(document) !== document.text : isSecondTry && document.modified,
      );
      if (changed)
        throw new Refusal(`${NOT_RENAMED}: ${server.name} has not seen the changes in ${changed.name}`);
      if (unsent.length === 0 || isSecondTry) return applyAll(workspace, edits);
      for (const document of unsent) servers.adopt(document, server);
      askToRename(link, params, true);
    },
  });
}

export const rename: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const link = await connect(view.document);
  const { from, to } = wordAround(view.text, view.cursor);
  const value = view.text.slice(from, to);
  const newName = (await prompt(workspace, { label: "Rename to: ", value }))?.trim();
  if (newName && newName !== value) askToRename(link, { ...link.shared.at(view.cursor), newName }, false);
};
