import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { flat, hostWith } from "../../lsp/support.ts";
import { folderWith, look } from "../../support/editing.ts";

/** Gives a folder for PATH. A version among the names stands for the `tsc` of that TypeScript. */
function installed(...names) {
  const version = names.find((name) => /^\d/.test(name));
  const programs = names.map((name) => (name === version ? "typescript/bin/tsc" : `bin/${name}`));
  const at = folderWith({
    ...Object.fromEntries(
      programs.map((name) => [name, "#!/bin/sh\necho 'no such toolchain' >&2; exit 1\n"]),
    ),
    "typescript/package.json": JSON.stringify({ name: "typescript", version }),
  });
  mkdirSync(at("bin"), { recursive: true });
  for (const name of programs) chmodSync(at(name), 0o755);
  if (version) symlinkSync(at("typescript/bin/tsc"), at("bin/tsc"));
  return at("bin");
}

const screenOf = async (PATH, files, keys) =>
  flat(await look({ host: hostWith({ PATH }), files: [folderWith(files)(Object.keys(files)[0])] }, keys));

const WRAPPER = "typescript-language-server";
const OWN = { "node_modules/typescript/lib/tsserver.js": "" };

test.each([
  [["7.0.1"], {}, "Start tsc --lsp --stdio"],
  [["10.0.0"], OWN, "Start tsc --lsp --stdio"],
  [["tsc"], {}, "Start tsc --lsp --stdio"],
  [[WRAPPER], {}, `Start ${WRAPPER} --stdio`],
  [[WRAPPER, "5.9.3"], {}, `Start ${WRAPPER} --stdio`],
  [[WRAPPER, "7.0.1"], {}, "Start tsc --lsp --stdio"],
  [[WRAPPER, "7.0.1"], OWN, `Start ${WRAPPER} --stdio`],
  [["5.9.3"], {}, `Neither tsc 7 nor ${WRAPPER} is on PATH; to install it: npm i -g typescript@latest`],
])("TypeScript's server, with %j installed and %j in the project", async (names, files, message) => {
  expect(await screenOf(installed(...names), { "a.ts": "", ...files }, "alt-k")).toContain(message);
});

test("the JSON server is found under its other name", async () => {
  const screen = await screenOf(installed("vscode-json-languageserver"), { "a.json": "" }, "alt-k");
  expect(screen).toContain("Start vscode-json-languageserver --stdio");
});

test.each([
  ["a.json", "npm i -g vscode-langservers-extracted"],
  ["a.css", "npm i -g vscode-langservers-extracted"],
  ["a.html", "npm i -g vscode-langservers-extracted"],
  ["a.yaml", "npm i -g yaml-language-server"],
  ["a.sh", "npm i -g bash-language-server"],
  ["a.py", "npm i -g pyright"],
])("a command for %s says how to install its server", async (name, advice) => {
  expect(await screenOf(installed(), { [name]: "" }, "alt-i")).toContain(
    `not on PATH; to install it: ${advice}`,
  );
});

test.each([
  ["a.zsh", "", "would misread"],
  [".zshrc", "", "would misread"],
  ["a.sh", "#!/usr/bin/env zsh\n", "would misread"],
  ["_a", "#compdef a\n", "would misread"],
  ["a.json5", "", "would misread"],
  ["a.vue", "", "would misread"],
  ["a.svelte", "", "would misread"],
  ["a.zsh/b.sh", "# zsh\n", "is not on PATH"],
])("%s with %j: the usual server %s", async (name, text, message) => {
  expect(await screenOf(installed(), { [name]: text }, "alt-k")).toContain(message);
});

test("a server that the user names gets a dialect too", async () => {
  const files = [folderWith({ "a.zsh": "" })("a.zsh")];
  const options = { host: hostWith({ PATH: installed("own") }), files, settings: { server: ["own"] } };
  expect(flat(await look(options, "alt-k"))).toContain("Start own");
});

test("opening, completing a word and saving say nothing of a missing server", async () => {
  const files = [folderWith({ "a.yaml": "alpha: 1\n" })("a.yaml")];
  const options = { host: hostWith({ PATH: installed() }), files, settings: { format_on_save: true } };
  const { written, editor } = await look(options, "down a alt-/ enter ctrl-s");
  expect(editor.text()).toBe("alpha: 1\nalpha\n");
  expect(written.join("")).not.toMatch(/server|install/);
});

test("a stand-in that has no server behind it gets the advice too", async () => {
  expect(await screenOf(installed("rust-analyzer"), { "a.rs": "" }, "alt-k y")).toContain(
    "no such toolchain; if it is not installed properly: rustup component add rust-analyzer",
  );
});
