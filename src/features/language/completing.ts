import type { Run } from "../../editor/feature.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { editsFrom, extentOf, fromServer } from "../../lsp/positions.ts";
import { type Completion, completions, fields, textEdits } from "../../lsp/replies.ts";
import { type Edit, EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { cursorAt, Selection } from "../../text/selection.ts";
import { inBackground, report, request } from "./asking.ts";
import { type Candidate, type Choice, CompletionMenu, matching, type Offer } from "./completion-menu.ts";
import { connect, NoServer } from "./connecting.ts";
import type { Link } from "./link.ts";
import { offerWords, wordAround } from "./words.ts";

interface Suggestion extends Candidate {
  /** A word of a buffer has no origin. */
  readonly origin?: { readonly completion: Completion; readonly text: Rope };
}

async function offerOfServer(view: View, { server, shared }: Link): Promise<Offer<Suggestion>> {
  const { text, cursor } = view;
  const { items, isIncomplete } = completions(await request(server, "completion", shared.at(cursor)));
  const word = { from: wordAround(text, cursor).from, to: cursor };
  const extents = new Map<string, typeof word>();
  const candidates = items.flatMap((completion) => {
    const { label, detail, filter, insert, range } = completion;
    // Thousands of items have the same range.
    const key = range
      ? `${range.start.line} ${range.start.character} ${range.end.line} ${range.end.character}`
      : "";
    const { from, to } = extents.get(key) ?? (range ? extentOf(text, range) : word);
    extents.set(key, { from, to });
    return from > cursor ? [] : { label, detail, filter, insert, from, to, origin: { completion, text } };
  });
  return { candidates, isIncomplete };
}

/** Gives the server's offer, or words if there is no server, or it fails, or nothing of its offer fits. */
async function offerFor(view: View, link: Link | undefined): Promise<Offer<Suggestion>> {
  const { text, document } = view;
  const offer =
    link &&
    (await offerOfServer(view, link).catch((error) => report(document.workspace, link.server, error)));
  if (offer && (view.text !== text || matching(view, offer, EditDiff.none).length > 0)) return offer;
  return offerWords(view);
}

/** Completes at every cursor that has the same letters before it. */
function insert(view: View, { candidate, since }: Choice<Suggestion>): void {
  const { text, cursor, selection, document } = view;
  const { lineBreak } = document;
  const typed = text.slice(since.mapPosition(candidate.from), cursor);
  const end = Math.max(cursor, since.mapPosition(candidate.to, "after"));
  const ends = selection.ranges.map(({ head }) => (head === cursor ? end : head));
  const edits = selection.ranges.flatMap(({ head }, index): Edit | [] => {
    const from = head - typed.length;
    if (text.slice(from, head) !== typed) return [];
    return { from, to: ends[index] as number, insert: fromServer(candidate.insert, lineBreak) };
  });
  const { origin } = candidate;
  const additional = (origin ? editsFrom(origin.text, origin.completion.additional, lineBreak) : []).map(
    (edit) => ({ ...edit, from: since.mapPosition(edit.from), to: since.mapPosition(edit.to) }),
  );
  const select = (diff: EditDiff) =>
    Selection.of(
      ends.map((at) => cursorAt(diff.mapPosition(at, "after"))),
      selection.primaryIndex,
    );
  document.buffer.endRun();
  view.edit("complete", [...additional, ...edits], { run: true, select });
}

/** Some servers name the import that a completion needs only once it is chosen. It joins the same undo step. */
function addImports(view: View, { server }: Link, { origin, from }: Suggestion): void {
  const { client } = server;
  if (!origin || origin.completion.additional.length > 0) return;
  if (!client.capabilities.completionProvider?.resolveProvider) return;
  inBackground(view.document.workspace, {
    server,
    fetch: () => client.request("completionItem/resolve", origin.completion.item),
    act(reply) {
      const edits = editsFrom(
        origin.text,
        textEdits(fields(reply ?? {}).additionalTextEdits),
        view.document.lineBreak,
      );
      // Only before the word are the text that the server saw and the present one the same.
      if (edits.length > 0 && view.selection.ranges.length === 1 && edits.every(({ to }) => to <= from))
        view.edit("complete", edits, { run: true });
    },
  });
}

export const complete: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const link = await connect(view.document).catch((error) => {
    if (!(error instanceof Refusal) || error instanceof Stopped) throw error;
    if (!(error instanceof NoServer)) workspace.warn(error.message);
    return undefined;
  });
  const fetch = () => offerFor(view, link);
  inBackground(workspace, {
    server: link?.server,
    fetch,
    async act(offer) {
      if (offer.candidates.length === 0) return workspace.say("No completions");
      const choice = await workspace.show<Choice<Suggestion> | undefined>(
        (close) => new CompletionMenu(view, offer, fetch, close),
      );
      if (!choice) return;
      insert(view, choice);
      if (link) addImports(view, link, choice.candidate);
    },
  });
};
