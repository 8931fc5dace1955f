/** Shows results in a view: the files' own line numbers, their names, the matches, and what Enter and Esc do. */

import type { LineSign, ViewPart } from "../../editor/extension.ts";
import { matchMarks } from "../../editor/guarded-search.ts";
import { visit } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Mark } from "../../screen/row-painter.ts";
import type { Label } from "../../screen/strip.ts";
import type { Extent } from "../../text/motions.ts";
import { counted } from "../../text/plural.ts";
import type { Gathering } from "./gathering.ts";
import type { Listing } from "./listing.ts";
import type { Results } from "./results.ts";

const FOR_FILES = ["reload", "set-encoding", "set-line-ending"];

function refuseForResults(): never {
  throw new Refusal("That command is for a file, and not for results");
}

export const countsOf = ({ lineCount, files }: Listing): string =>
  `${counted(lineCount, "line")} in ${counted(files.length, "file")}`;

/** Gives what a row stands for. `index` is that of its line in the file's list, and -1 for the name. */
function placeOf({ listing, arrangement }: Results, row: number) {
  if (!arrangement) return undefined;
  const slot = arrangement.slotAt(row);
  const file = listing.fileAt(slot);
  if (!file) return undefined;
  const index = slot - file.header - 1;
  const line = file.lines[index];
  const gain = row - slot - (arrangement.firstRowOf(file.header) - file.header);
  return {
    file,
    index,
    line,
    within: row - arrangement.firstRowOf(slot),
    number: line && line.number + gain + 1,
  };
}

function* rowsIn({ text }: View, { from, to }: Extent): Generator<number> {
  for (let row = text.lineOf(from), last = text.lineOf(to); row <= last; row++) yield row;
}

async function openResult(results: Results, { search }: Gathering, { text, cursor }: View): Promise<void> {
  const { workspace } = results.document;
  results.requireArrangement();
  const place = placeOf(results, text.lineOf(cursor));
  if (!place || place.index >= place.file.lines.length) throw new Refusal("This row is no result");
  const { file, line } = place;
  const index = Math.max(0, place.index);
  const rowsOnDisk = results.written.get(file)?.get(index)?.length ?? 1;
  const number = results.numberOf(file, index) + Math.max(0, Math.min(place.within, rowsOnDisk - 1));
  const document = await visit(workspace, file.name);
  const opened = await document.textThrough(number);
  const from = opened.lineStart(number);
  const to = opened.lineEndAt(from);
  // A cursor that has only been moved up and down says nothing of a column.
  const column = line?.matchAt ?? (line ? cursor - text.lineStartAt(cursor) : 0);
  const [match] = column > 0 ? [] : matchMarks(search, opened, [{ from, to }]);
  workspace.view.jumpTo(Math.min(to, match?.from ?? from + column));
}

export function resultsView(results: Results, gathering: Gathering, view: View): ViewPart {
  const { listing, document, problems } = results;
  const { workspace, disk } = document;
  const canStop = () => disk.loading && view.selection.isEmpty && view.selection.ranges.length === 1;
  view.window.numbering = {
    get highest() {
      return Math.max(1000, listing.highestNumber);
    },
    numberOf: (row) => placeOf(results, row)?.number,
  };
  return {
    marks(visible) {
      const { text } = view;
      const isLine = ({ from }: Mark) => placeOf(results, text.lineOf(from))?.line !== undefined;
      const fixed = visible.flatMap((range) =>
        [...rowsIn(view, range)].flatMap((row): Mark | [] => {
          const place = placeOf(results, row);
          const role = place?.index === -1 ? "heading" : place?.line?.matchAt !== undefined && "faint";
          return role ? { from: text.lineStart(row), to: text.lineStart(row + 1) - 1, role } : [];
        }),
      );
      return [...fixed, ...matchMarks(gathering.search, text, visible).filter(isLine)];
    },
    signs: (visible) =>
      [...(problems.size > 0 ? rowsIn(view, visible) : [])].flatMap((row): LineSign | [] => {
        const place = placeOf(results, row);
        const isLeft = place?.index === -1 && problems.has(place.file);
        return isLeft ? { at: view.text.lineStart(row), sign: ["!", "error"], priority: 10 } : [];
      }),
    status: () => countsOf(listing) + (gathering.interruption ? " [stopped]" : ""),
    note(): Label | undefined {
      if (canStop()) return [`Searching…  ${workspace.keyFor("cancel")} stops`, "faint"];
      const { file } = placeOf(results, view.text.lineOf(view.cursor)) ?? {};
      const problem = file && problems.get(file);
      if (problem) return [`${file.name} was left alone: ${problem}`, "warning"];
      const save = workspace.keyFor(document.settings.keymap === "nano" ? "save-as" : "save");
      return [
        `${workspace.keyFor("newline")} opens  ${save} writes edits to the files  ${file?.name ?? ""}`,
        "faint",
      ];
    },
    editGuard: {
      protects: (offset) =>
        !listing.isEditable(results.requireArrangement().slotAt(view.text.lineOf(offset))),
      admit: (diff, kind) => results.admit(diff, { kind, cursor: view.cursor }),
    },
    insteadOf(command) {
      if (command === "newline") return () => openResult(results, gathering, view);
      if (FOR_FILES.includes(command)) return refuseForResults;
      return command === "cancel" && canStop() ? () => gathering.stop() : undefined;
    },
  };
}
