import type { Run } from "../../editor/feature.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import { completions } from "../../lsp/completions.ts";
import { extentOf } from "../../lsp/positions.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Extent } from "../../text/motions.ts";
import { inBackground, report, request } from "./asking.ts";
import { type Choice, CompletionMenu, matching, type Offer } from "./completion-menu.ts";
import { connect, NoServer } from "./connecting.ts";
import { accept, type Suggestion } from "./inserting.ts";
import type { Link } from "./link.ts";
import { Signatures } from "./signature.ts";
import { longerPrefixes, offerWords, wordAround } from "./words.ts";

/** This is `CompletionTriggerKind.Invoked`. */
const INVOKED = 1;

async function offerOfServer(view: View, { server, shared }: Link): Promise<Offer<Suggestion>> {
  const { text, cursor } = view;
  const params = { ...shared.at(cursor), context: { triggerKind: INVOKED } };
  const { items, isIncomplete } = completions(await request(server, "completion", params));
  const wordStart = wordAround(text, cursor).from;
  const prefixes = longerPrefixes(text, cursor);
  const extents = new Map<string, Extent>();
  const candidates = items.flatMap((completion): Suggestion | [] => {
    const { label, detail, filter, insert, range } = completion;
    const common = { label, detail, insert, origin: { completion, text } };
    if (!range) {
      // The server's word may hold more than letters, as in `ab-c` or `$a`, so all of it that is there is replaced.
      const typed = prefixes.find(
        (each) => insert.slice(0, each.length).toLowerCase() === each.toLowerCase(),
      );
      return typed
        ? { ...common, filter: insert, from: cursor - typed.length, to: cursor }
        : { ...common, filter, from: wordStart, to: cursor };
    }
    // Thousands of items have the same range.
    const key = `${range.start.line} ${range.start.character} ${range.end.line} ${range.end.character}`;
    const extent = extents.get(key) ?? extentOf(text, range);
    extents.set(key, extent);
    return extent.from > cursor ? [] : { ...common, filter, ...extent };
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
      accept(view, link, choice);
      if (link) workspace.service(Signatures).afterCompletion(view);
    },
  });
};
