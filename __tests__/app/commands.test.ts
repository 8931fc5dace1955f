import { readFileSync } from "node:fs";
import { keyReference } from "../../scripts/key-reference.ts";
import { COMMANDS } from "../support/catalog.ts";

test("no two commands share a name", () => {
  expect(new Set(COMMANDS.map(({ name }) => name)).size).toBe(COMMANDS.length);
});

test("docs/keys.md is what `npm run docs` writes", () => {
  expect(readFileSync("docs/keys.md", "utf8")).toBe(keyReference());
});
