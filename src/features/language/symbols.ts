/** These commands go to a function, a class or a key by its name. */

import type { Run } from "../../editor/feature.ts";
import { positionAt } from "../../lsp/positions.ts";
import { type NamedPlace, symbols as readSymbols } from "../../lsp/replies.ts";
import { comparePositions } from "../../lsp/shapes.ts";
import { Queue } from "../../text/queue.ts";
import { type Item, pick } from "../../ui/picker.ts";
import { inBackground, report, request, requireFeature } from "./asking.ts";
import { connect } from "./connecting.ts";
import { jumpTo, MAX_PLACES, placeName } from "./jumps.ts";

const MAX_INDENTED_LEVELS = 8;
/** What a project's list has gathered over all queries stays below this. */
const MAX_GATHERED = 10 * MAX_PLACES;

const about = ({ kind, container }: NamedPlace): string => (container ? `${kind} in ${container}` : kind);

export const symbols: Run = async (workspace) => {
  const { view } = workspace;
  const { server, shared } = await connect(view.document);
  inBackground(workspace, {
    server,
    async fetch() {
      return readSymbols(
        await request(server, "documentSymbol", { textDocument: shared.textDocument }),
        shared.path,
      );
    },
    async act(all) {
      if (all.length === 0) return workspace.say("No symbols");
      const listed = all.slice(0, MAX_PLACES);
      const here = positionAt(view.text, view.text.lineEndAt(view.cursor));
      const place = await pick(workspace, {
        label: "Symbol: ",
        items: listed.map((value) => ({
          label: "  ".repeat(Math.min(value.depth, MAX_INDENTED_LEVELS)) + value.name,
          detail: about(value),
          hint: String(value.start.line + 1),
          value,
        })),
        current:
          listed.findLast(({ start }) => comparePositions(start, here) <= 0) ?? (listed[0] as NamedPlace),
        hint: all.length > MAX_PLACES ? `only the first ${MAX_PLACES}` : undefined,
      });
      if (place) await jumpTo(workspace, server, place);
    },
  });
};

/** A server lists only the best few for a query, and some none for an empty one. So it is asked as the user types. */
export const projectSymbols: Run = async (workspace) => {
  const { server } = await connect(workspace.document);
  const queue = new Queue();
  const seen = new Set<string>();
  const closed = new AbortController();
  let latest = "";
  let answered: string | undefined;
  const search = async (query: string, add: (items: readonly Item<NamedPlace>[]) => void) => {
    if (query !== latest || query === answered || closed.signal.aborted) return;
    const reply = await request(server, "workspaceSymbol", { query }, { signal: closed.signal });
    answered = query;
    const fresh = readSymbols(reply, "", server.project.root)
      .slice(0, MAX_PLACES)
      .filter(({ name, path, start }) => {
        const key = `${start.line} ${start.character} ${name} ${path}`;
        return path !== "" && seen.size < MAX_GATHERED && !seen.has(key) && seen.add(key);
      });
    add(
      fresh.map((value) => ({
        label: value.name,
        detail: `${placeName(server, value)}  ${about(value)}`,
        value,
      })),
    );
  };
  const lookUp = (query: string, add: Parameters<typeof search>[1]) => {
    latest = query.trim();
    return queue
      .run(() => search(query.trim(), add))
      .catch((error) => void (closed.signal.aborted || report(workspace, server, error)));
  };
  inBackground(workspace, {
    server,
    fetch: () => requireFeature(server, "workspaceSymbol"),
    async act() {
      const options = { label: "Symbol in the project: ", items: [], lookUp };
      const place = await pick<NamedPlace>(workspace, { ...options, fill: (add) => lookUp("", add) });
      closed.abort();
      if (place) await jumpTo(workspace, server, place);
    },
  });
};
