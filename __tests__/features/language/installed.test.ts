/** These run real servers under their default commands. Each is told to fetch nothing from the network. */

import { readFileSync, writeFileSync } from "node:fs";
import { npmHost, withSaveLimit } from "../../lsp/support.ts";
import { folderWith, live, until } from "../../support/editing.ts";

const SCHEMA = JSON.stringify({
  properties: {
    a: { type: "boolean" },
    host: { type: "string" },
    db: {
      type: "object",
      required: ["user", "port"],
      properties: { user: { type: "string" }, port: { type: "integer", default: 5432 } },
    },
  },
});

/** Opens the first of the files, starts its server, and runs `body`. */
async function sitting(files, settingsFor, body) {
  const path = folderWith(files);
  const editor = live({
    host: withSaveLimit(npmHost(), 20_000),
    files: [path(Object.keys(files)[0])],
    settings: settingsFor(path),
  });
  const has = (text) =>
    until(
      () => editor.editor.text() === text,
      () => `${JSON.stringify(editor.editor.text())} in\n${editor.screen.text}`,
    );
  try {
    editor.send(":start-server y");
    await body({ ...editor, has, path });
  } finally {
    await editor.end();
  }
}

test("TypeScript 7 starts by itself, is asked for diagnostics, imports, and hears of new files", () => {
  const files = {
    "a.ts": 'import { z } from "./later";\nnew Box(z);\n',
    "lib.ts":
      "export function greet(name: string, times: number) {}\nexport class Box { constructor(n: number) {} }\n",
    "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  };
  const offline = { "js/ts.tsserver.automaticTypeAcquisition.enabled": false };
  return sitting(
    files,
    () => ({ server_settings: offline }),
    async ({ send, sees, has, path, screen }) => {
      await sees("tsc is running");
      send("right");
      await sees("error: Cannot find module './later'");

      send("down alt-enter");
      await sees('Add import from "./lib"');
      send("enter");
      await sees("Changed 1 place in 1 file");
      send("alt-> 'gree' alt-/");
      await sees(/│ greet +\.\/lib/);
      send("enter");
      await has('import { z } from "./later";\nimport { Box, greet } from "./lib";\nnew Box(z);\ngreet');
      send("'(1, '");
      await sees("│greet(name: string, times: number): void│");

      await sees(/^E/);
      writeFileSync(path("later.ts"), "export const z = 1;\n");
      await until(() => !screen.rows[0].startsWith("E"));

      send(":project-symbols 'gree'");
      await sees(/greet +lib\.ts:1 +function/);
      send("enter");
      await sees(/lib\.ts.* 1:17/);
      send("alt-i");
      await sees(/constructor +constructor in Box/);
      send("'Box' enter");
      await sees(/lib\.ts.* 2:14/);
    },
  );
});

test("broken JSON has diagnostics, and the server completes and formats", () => {
  const files = { "a.json": '{"$schema": "./schema.json" "b": 1}\n', "schema.json": SCHEMA };
  const settings = { format_on_save: true, server_settings: { handledSchemaProtocols: ["file"] } };
  return sitting(
    files,
    () => settings,
    async ({ send, sees, has, path }) => {
      await sees(/^E/);
      send(":diagnostics");
      await sees(/a\.json:1 +error: Expected comma/);
      send("enter ', ho, ' left left alt-/");
      await sees("│ host");
      send("enter 'x' tab");
      await has('{"$schema": "./schema.json" , "host": "x", "b": 1}\n');
      send("ctrl-s");
      await sees("Saved");
      expect(readFileSync(path("a.json"), "utf8")).toMatch(
        /^\{\n +"\$schema": "\.\/schema\.json",\n +"host": "x",\n +"b": 1\n\}\n$/,
      );
    },
  );
});

test("CSS has diagnostics with their fixes, completion and formatting", () =>
  sitting(
    { "a.css": "a{colr:red;}\n" },
    () => ({}),
    async ({ send, sees, has }) => {
      await sees(/^W/);
      send("right");
      await sees("warning: Unknown property: 'colr'");
      send("alt-enter");
      await sees("Rename to 'color'");
      send("enter");
      await has("a{color:red;}\n");
      send("end left 'displ' alt-/");
      await sees("│ display");
      send("enter 'flex' :format");
      await has("a {\n  color: red;\n  display: flex;\n}\n");
    },
  ));

test("YAML takes its schema from the settings, and its snippets have stops instead of dollar signs", () => {
  const settingsFor = (path) => ({
    server_settings: {
      yaml: {
        schemaStore: { enable: false },
        kubernetesCRDStore: { enable: false },
        schemas: { [path("schema.json")]: "*.yaml" },
      },
    },
  });
  return sitting(
    { "a.yaml": "a: 1\r\n", "schema.json": SCHEMA },
    settingsFor,
    async ({ send, sees, has }) => {
      // The server reads its schema some time after its start.
      await sees(/^E/);
      send("down 'ho' alt-/");
      await sees("│ host");
      send("enter '3'");
      await has("a: 1\r\nhost: 3");
      await sees('error: Incorrect type. Expected "string"');
      send("enter 'd' alt-/");
      await sees("│ db");
      send("enter 'me' tab '80'");
      await has("a: 1\r\nhost: 3\r\ndb:\r\n  user: me\r\n  port: 80");
    },
  );
});
