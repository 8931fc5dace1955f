import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { uriOf } from "../../src/lsp/uris.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { nodePrograms } from "../../src/node/programs.ts";
import { folderWith } from "../support/editing.ts";

export const range = (line, from, to, endLine = line) => ({
  start: { line, character: from },
  end: { line: endLine, character: to },
});

export const hostWith = (env = process.env) => ({ ...createNodeHost(), programs: nodePrograms(env) });

const EVERYTHING = {
  textDocumentSync: 2,
  completionProvider: {},
  definitionProvider: true,
  documentFormattingProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: true,
};

/** A project, and options that open its first file with the scripted server. `plan` gets `uri` and `path`. */
export function scripted(files, plan = (_uri, _path) => ({}), { capabilities = {}, stubborn = false } = {}) {
  const path = folderWith({ ...files, ".git/HEAD": "" });
  const own = folderWith();
  const on = plan((name) => uriOf(path(name)), path);
  const script = { record: own("record"), capabilities: { ...EVERYTHING, ...capabilities }, on, stubborn };
  writeFileSync(own("plan.json"), JSON.stringify(script));
  const server = [process.execPath, join(__dirname, "scripted-server.cjs"), own("plan.json")];
  return {
    path,
    own,
    server,
    options: { host: hostWith(), files: [path(Object.keys(files)[0])], settings: { server } },
    /** The parameters of each message of this name that the server has had. */
    received: (method) =>
      (existsSync(script.record) ? readFileSync(script.record, "utf8").split("\n").slice(0, -1) : [])
        .map((line) => JSON.parse(line))
        .filter((entry) => entry.method.replace("textDocument/", "") === method)
        .map(({ params }) => params),
  };
}

/** A process that nobody has reaped yet has ended all the same. */
export function isRunning(pid) {
  if (existsSync("/proc/self")) {
    try {
      return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  }
  return (
    execFileSync("ps", ["-axo", "pid=,stat="], { encoding: "utf8" }).match(`(^|\\s)${pid} +[^Z ]`) !== null
  );
}
