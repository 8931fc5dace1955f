import type { EditorOptions } from "./options.ts";
import { type Catalog, mistakeIn, type Setting } from "./settings/catalog.ts";

const COLOR_DEPTHS = ["truecolor", "256", "16", "none"];

function expect(holds: boolean, option: string, expected: string): void {
  if (!holds) throw new TypeError(`Editor: ${option} must be ${expected}`);
}

/** Names a caller's mistake at once, before it can surface from the middle of a frame. */
export function checkOptions(
  { input, output, size, text = "", files = [], colors, settings = {} }: EditorOptions,
  catalog: Catalog,
): void {
  const isIterable = Symbol.iterator in Object(input) || Symbol.asyncIterator in Object(input);
  expect(isIterable && typeof input !== "string", "input", 'an iterable of events, such as keys("a b")');
  expect(typeof output?.write === "function", "output", "an object with write()");
  const cells = size ? [size.columns, size.rows] : [];
  expect(
    cells.every((count) => Number.isInteger(count) && count >= 0),
    "size",
    "whole numbers of columns and rows",
  );
  expect(typeof text === "string", "text", "a string");
  expect(
    Array.isArray(files) && files.every((file) => typeof (file?.path ?? file) === "string"),
    "files",
    "a list of paths or of { path, line, column }",
  );
  expect(
    colors === undefined || COLOR_DEPTHS.includes(colors),
    "colors",
    `one of ${COLOR_DEPTHS.join(", ")}`,
  );
  const { keys = {}, ...values } = settings;
  for (const [name, value] of Object.entries(values)) {
    expect(Object.hasOwn(catalog.settings, name), `settings.${name}`, "a known setting");
    const expected = mistakeIn(catalog.settings[name] as Setting, value);
    expect(expected === undefined, `settings.${name}`, expected ?? "");
  }
  for (const name of Object.keys(keys)) {
    expect(
      catalog.commands.some((command) => command.name === name),
      `settings.keys.${name}`,
      "a known command",
    );
  }
}
