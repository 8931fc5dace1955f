import type { SyntaxNode } from "@lezer/common";
import { childrenOf, inlineRuns } from "./inline.ts";
import { type Run, widthOf, wrapRuns } from "./runs.ts";

const GAP = 3;

/** The parser has no node for an empty cell, so cells are counted by the bars between them. */
function cellsOf(row: SyntaxNode, source: string): Run[][] {
  const cells: Run[][] = [[]];
  for (const child of childrenOf(row)) {
    if (child.name === "TableCell") {
      cells[cells.length - 1] =
        row.name === "TableHeader" ? inlineRuns(child, source, "strong") : inlineRuns(child, source);
    } else if (child.from > row.from && child.to < row.to) cells.push([]);
  }
  return cells;
}

/** The widest columns give way first. */
function fit(wanted: readonly number[], room: number): number[] {
  let cap = Math.max(1, room);
  while (cap > 2 && wanted.reduce((sum, width) => sum + Math.min(width, cap), 0) > room) cap--;
  return wanted.map((width) => Math.min(width, cap));
}

function aligned(runs: readonly Run[], width: number, rule: string): Run[] {
  const free = Math.max(0, width - widthOf(runs));
  const before = rule.endsWith(":") ? (rule.startsWith(":") ? free >> 1 : free) : 0;
  return [[" ".repeat(before)], ...runs, [" ".repeat(free - before)]];
}

/** Gives the rows of the table, each with its place in the source. Cells wrap where the table is too wide. */
export function* tableRows(
  table: SyntaxNode,
  source: string,
  width: number,
): Generator<[from: number, runs: Run[]]> {
  const delimiter = table.getChild("TableDelimiter");
  const rules = source.slice(delimiter?.from, delimiter?.to).match(/:?-+:?/g) ?? [];
  const rows = [...table.getChildren("TableHeader"), ...table.getChildren("TableRow")].map((row) => ({
    row,
    cells: cellsOf(row, source),
  }));
  const wanted = rules.map((_, column) =>
    rows.reduce((most, { cells }) => Math.max(most, widthOf(cells[column] ?? [])), 1),
  );
  const widths = fit(wanted, width - GAP * (rules.length - 1));
  for (const { row, cells } of rows) {
    const wrapped = widths.map((each, column) => wrapRuns(cells[column] ?? [], each));
    for (let line = 0; wrapped.some((lines) => line < lines.length); line++) {
      const cellAt = (column: number) =>
        aligned(wrapped[column]?.[line] ?? [], widths[column] ?? 0, rules[column] ?? "");
      yield [
        row.from,
        widths.flatMap((_, column): Run[] =>
          column > 0 ? [[" │ ", "faint"], ...cellAt(column)] : cellAt(column),
        ),
      ];
    }
    if (row.name === "TableHeader")
      yield [row.to + 1, [[widths.map((each) => "─".repeat(each)).join("─┼─"), "faint"]]];
  }
}
