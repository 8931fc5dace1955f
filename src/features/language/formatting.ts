import { type Draft, endsInBreak } from "../../editor/draft.ts";
import type { Run } from "../../editor/feature.ts";
import { editsFrom } from "../../lsp/positions.ts";
import { ServerFault } from "../../lsp/program.ts";
import type { RequestLimits } from "../../lsp/request.ts";
import { respacing } from "../../lsp/respacing.ts";
import { textEdits } from "../../lsp/shapes.ts";
import { compareTexts } from "../../text/compare.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import { inBackground, request } from "./asking.ts";
import { connect } from "./connecting.ts";
import { type Link, serverMessage } from "./link.ts";
import { formattingOptionsOf } from "./server-settings.ts";

/** A save waits no longer than this for the server. */
const SAVE_SECONDS = 1;

/** The diff is for the text as it is at the call. The caller must see that the server is sent no other. */
async function formatted({ server, shared, document }: Link, limits?: RequestLimits): Promise<EditDiff> {
  const { text, lineBreak, workspace } = document;
  // Without being told, the JSON and HTML servers take the final line break away.
  const options = { ...formattingOptionsOf(document), insertFinalNewline: endsInBreak(text) };
  const reply = await request(server, "formatting", { textDocument: shared.textDocument, options }, limits);
  const diff = EditDiff.of(text, editsFrom(text, textEdits(reply), lineBreak));
  // Many formatters send the whole text as one edit, which would lose the cursor's place.
  return respacing(
    diff.changes.length === 1 ? await compareTexts(text, diff.apply(text), workspace.host) : diff,
  );
}

export const format: Run = async (workspace) => {
  const { view, document } = workspace;
  view.requireEditable();
  const link = await connect(document);
  inBackground(workspace, {
    server: link.server,
    ifStale: "Nothing was formatted: you had moved on",
    fetch: () => formatted(link),
    act(diff) {
      if (!diff.isEmpty) view.edit("format", diff);
      workspace.say(diff.isEmpty ? "Nothing to format" : "Formatted; not saved yet");
    },
  });
};

/** Tells whether the diff brings a character that the file's encoding may lack, which would fail the save. */
function mayBeUnencodable({ format, text }: Draft, { changes }: EditDiff): boolean {
  if (format.encoding.startsWith("utf-")) return false;
  const known = new Set(text.toString());
  return changes.some(({ inserted }) =>
    [...inserted.toString()].some((each) => each > "\x7f" && !known.has(each)),
  );
}

/** Gives the changes that format a draft, or none if the server does not bring them in time. It never refuses. */
export async function formatDraft(link: Link, draft: Draft): Promise<EditDiff | undefined> {
  const { server, document } = link;
  const { client } = server;
  const stop = new AbortController();
  const work = async () => {
    await client.ready;
    if (!client.capabilities.documentFormattingProvider || stop.signal.aborted) return undefined;
    // The server has the buffer's text, so after typing it can say nothing of the draft.
    if (document.text !== draft.text) return undefined;
    const diff = await formatted(link, { signal: stop.signal });
    if (mayBeUnencodable(draft, diff))
      throw new ServerFault(`sent text that ${draft.format.encoding} may lack`);
    return document.text === draft.text ? diff : undefined;
  };
  // The user takes the text for saved, so a crash during the wait must find it in the history.
  document.workspace.flush();
  const formatting = work();
  try {
    if (await document.workspace.tasks.briefly(formatting, SAVE_SECONDS * 1000)) return await formatting;
    stop.abort();
    throw new ServerFault(`did not answer in ${SAVE_SECONDS} s`);
  } catch (error) {
    if (!(error instanceof ServerFault)) throw error;
    document.warn(`Not formatted: ${serverMessage(server, error.message)}`);
    return undefined;
  }
}
