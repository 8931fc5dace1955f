/** These commands end in a jump to a definition, a reference or a diagnostic. */

import type { Run } from "../../editor/feature.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { readSmallFile } from "../../files/small-file.ts";
import type { Diagnostic } from "../../lsp/diagnostics.ts";
import { offsetAt, positionAt } from "../../lsp/positions.ts";
import { type Place, places } from "../../lsp/replies.ts";
import { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import { type Item, pick } from "../../ui/picker.ts";
import { inBackground, request } from "./asking.ts";
import { connect } from "./connecting.ts";
import { documentAt, existingFile, jumpTo, MAX_PLACES, placeName } from "./jumps.ts";
import type { Server } from "./link.ts";
import { summary } from "./problem-marks.ts";
import { Servers } from "./servers.ts";

/** Places in further files are listed without their line. */
const MAX_FILES_READ = 200;
const FIRST_CHECK_MILLISECONDS = 15_000;
/** A server need not repeat diagnostics that have not changed, so this wait can be for nothing. */
const LATER_CHECK_MILLISECONDS = 1500;

function itemFor(server: Server, place: Place, detail: string | undefined): Item<Place> {
  return { label: placeName(server, place), detail, value: place };
}

/** Those in `first` come before the others. */
const inReadingOrder = (first: string) => (a: Place, b: Place) =>
  Number(b.path === first) - Number(a.path === first) ||
  (a.path < b.path ? -1 : Number(a.path > b.path)) ||
  a.start.line - b.start.line ||
  a.start.character - b.start.character;

async function readText(workspace: Workspace, path: string): Promise<Rope> {
  return Rope.of((await readSmallFile(workspace.files, await existingFile(workspace, path))) ?? "");
}

/** Gives each place with the text of its line. */
async function describe(
  workspace: Workspace,
  server: Server,
  found: readonly Place[],
): Promise<Item<Place>[]> {
  const pace = pacer(workspace.host);
  const texts = new Map<string, Rope | undefined>();
  const items: Item<Place>[] = [];
  for (const place of found.slice(0, MAX_PLACES)) {
    const { path, start } = place;
    if (!texts.has(path) && texts.size < MAX_FILES_READ)
      texts.set(
        path,
        documentAt(workspace, path)?.text ?? (await readText(workspace, path).catch(() => undefined)),
      );
    const text = texts.get(path);
    const at = text ? offsetAt(text, start) : 0;
    const line = text?.slice(
      Math.max(text.lineStartAt(at), at - 100),
      Math.min(text.lineEndAt(at), at + 200),
    );
    items.push(itemFor(server, place, line?.trim()));
    await pace();
  }
  return items;
}

async function pickAndJump(
  workspace: Workspace,
  server: Server,
  label: string,
  items: readonly Item<Place>[],
) {
  const hint = items.length >= MAX_PLACES ? `only the first ${MAX_PLACES}` : undefined;
  const place = await pick(workspace, { label, items, hint });
  if (place) await jumpTo(workspace, server, place);
}

function finder(feature: "definition" | "references", label: string, more = {}): Run {
  return async (workspace) => {
    const { view } = workspace;
    const { server, shared } = await connect(view.document);
    inBackground(workspace, {
      server,
      async fetch() {
        const reply = await request(server, feature, { ...shared.at(view.cursor), ...more });
        const found = places(reply, server.project.root);
        return describe(workspace, server, found.sort(inReadingOrder(shared.path)));
      },
      act(items) {
        const [first] = items;
        if (!first) return workspace.say(`No ${feature} found`);
        if (feature === "definition" && items.length === 1) return jumpTo(workspace, server, first.value);
        return pickAndJump(workspace, server, label, items);
      },
    });
  };
}

export const definition = finder("definition", "Definition: ");
export const references = finder("references", "Reference: ", { context: { includeDeclaration: true } });

function problemsOf(workspace: Workspace, server: Server): (Place & Omit<Diagnostic, "range">)[] {
  const { links } = workspace.service(Servers);
  const inBuffers = links
    .filter((link) => link.server === server)
    .flatMap(({ shared }) =>
      shared.problemsIn(0, Infinity).map((each) => ({
        ...each,
        path: shared.path,
        start: positionAt(shared.buffer.text, each.from),
      })),
    );
  const elsewhere = [...server.client.elsewhere].flatMap(([path, all]) =>
    all.map((each) => ({ ...each, path, start: each.range.start })),
  );
  return [...inBuffers, ...elsewhere];
}

export const diagnostics: Run = async (workspace) => {
  const { server, shared } = await connect(workspace.document);
  inBackground(workspace, {
    server,
    async fetch() {
      await server.client.ready;
      server.client.flush();
      await shared.checked(shared.hasReport ? LATER_CHECK_MILLISECONDS : FIRST_CHECK_MILLISECONDS);
    },
    async act() {
      const items = problemsOf(workspace, server)
        .sort(inReadingOrder(shared.path))
        .slice(0, MAX_PLACES)
        .map((problem) => itemFor(server, problem, summary(problem)));
      if (items.length > 0) await pickAndJump(workspace, server, "Diagnostic: ", items);
      else if (!server.client.hasEnded)
        workspace.say(shared.hasReport ? "No diagnostics" : `${server.name} has not reported on this file`);
    },
  });
};
