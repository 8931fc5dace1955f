import { mouse } from "../../support/editing.ts";

export const click = (column, row) => [mouse("press", column, row), mouse("release", column, row)];

/** Clicks the first cell of `text` in one row of a screen. */
export function clickOn(screen, row, text) {
  expect(screen.rows[row]).toContain(text);
  return click(screen.rows[row].indexOf(text), row);
}

export const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `line ${index + 1}`).join("\n");
