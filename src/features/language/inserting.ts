/** Puts a chosen completion into the text, with its stops and its import. */

import { blanks, indentationOf } from "../../editor/indentation.ts";
import type { View } from "../../editor/view.ts";
import type { Completion } from "../../lsp/completions.ts";
import { editsFrom } from "../../lsp/positions.ts";
import { type Expansion, expand, type Stop } from "../../lsp/snippet.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Rope } from "../../text/rope.ts";
import { storable } from "../../text/utf8.ts";
import type { Candidate, Choice } from "./completion-menu.ts";
import { carried, withImport } from "./late-import.ts";
import type { Link } from "./link.ts";
import { selectionOf, visitStops } from "./snippets.ts";
import { wordAround } from "./words.ts";

const MAX_INDENTATION = 1000;
const MAX_LINE_IN_SNIPPET = 1000;

export interface Suggestion extends Candidate {
  /** A word of a buffer has no origin. */
  readonly origin?: { readonly completion: Completion; readonly text: Rope };
}

/** Gives the value of one of the protocol's variables. */
function variableAt({ text, document }: View, at: number, name: string): string | undefined {
  const path = document.file?.realPath ?? "";
  const file = path.slice(path.lastIndexOf("/") + 1);
  const word = wordAround(text, at);
  const lineStart = text.lineStartAt(at);
  return new Map([
    ["TM_SELECTED_TEXT", ""],
    ["TM_CURRENT_LINE", text.slice(lineStart, Math.min(text.lineEndAt(at), lineStart + MAX_LINE_IN_SNIPPET))],
    ["TM_CURRENT_WORD", text.slice(word.from, word.to)],
    ["TM_LINE_INDEX", String(text.lineOf(at))],
    ["TM_LINE_NUMBER", String(text.lineOf(at) + 1)],
    ["TM_FILENAME", file],
    ["TM_FILENAME_BASE", file.replace(/(?<=.)\.[^.]*$/, "")],
    ["TM_DIRECTORY", path.slice(0, -file.length - 1)],
    ["TM_FILEPATH", path],
  ]).get(name);
}

function expansionAt(view: View, at: number, { insert, origin }: Suggestion): Expansion {
  const { text, document } = view;
  const { isSnippet = false, isIndented = false } = origin?.completion ?? {};
  const lineStart = text.lineStartAt(at);
  const [indent] = /^[ \t]*/.exec(text.slice(lineStart, Math.min(at, lineStart + MAX_INDENTATION))) ?? [];
  const style = insert.includes("\n") && !isIndented ? indentationOf(document) : undefined;
  return expand(storable(insert), isSnippet, {
    variable: (name) => variableAt(view, at, name),
    newLine: document.lineBreak + (style ? indent : ""),
    level: style ? blanks(style.size, style) : "\t",
  });
}

/** Completes at every cursor that has the same letters before it. */
function insert(view: View, { candidate, since }: Choice<Suggestion>): void {
  const { text, cursor, selection, document } = view;
  const typed = text.slice(since.mapPosition(candidate.from), cursor);
  const end = Math.max(cursor, since.mapPosition(candidate.to, "after"));
  const places = selection.ranges.map(({ head }) => {
    const from = head - typed.length;
    const fits = from >= 0 && text.slice(from, head) === typed;
    return {
      from,
      to: head === cursor ? end : head,
      expansion: fits ? expansionAt(view, from, candidate) : undefined,
    };
  });
  const edits = places.flatMap(({ from, to, expansion }) =>
    expansion ? { from, to, insert: expansion.text } : [],
  );
  const { origin } = candidate;
  const additional = origin ? editsFrom(origin.text, origin.completion.additional, document.lineBreak) : [];
  const diff = EditDiff.of(text, [...carried(additional, since), ...edits]);
  // Each place has the same stops, at offsets that differ with its indentation.
  const stopsByPlace = places.map(({ to, expansion }): Stop[] => {
    const end = diff.mapPosition(to, "after");
    if (!expansion) return [{ ranges: [{ from: end, to: end }], choices: [] }];
    const start = end - expansion.text.length;
    return expansion.stops.map(({ ranges, choices }) => ({
      choices,
      ranges: ranges.map(({ from, to }) => ({ from: start + from, to: start + to })),
    }));
  });
  const own = stopsByPlace[selection.primaryIndex] as Stop[];
  const stops = own.map((stop, index) => ({
    ...stop,
    ranges: [own, ...stopsByPlace.filter((each) => each !== own)].flatMap(
      (each) => each[index]?.ranges ?? [],
    ),
  }));
  document.buffer.endRun();
  view.edit("complete", diff, { run: true, select: () => selectionOf(stops[0] as Stop) });
  visitStops(view, stops);
}

export function accept(view: View, link: Link | undefined, choice: Choice<Suggestion>): void {
  const completion = choice.candidate.origin?.completion;
  const resolves = link?.server.client.capabilities.completionProvider?.resolveProvider;
  if (link && resolves && completion?.additional.length === 0)
    withImport(view, link, completion, () => insert(view, choice));
  else insert(view, choice);
}
