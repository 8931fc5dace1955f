import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { uriOf } from "../../src/lsp/uris.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { nodePrograms } from "../../src/node/programs.ts";
import { folderWith } from "../support/editing.ts";

export const range = (line, from, to, endLine = line) => ({
  start: { line, character: from },
  end: { line: endLine, character: to },
});

export const edit = (line, from, to, newText) => ({ range: range(line, from, to), newText });

/** Gives a screen's text without the breaks of a wrapped message. */
export const flat = ({ text }) => text.replace(/\s+/g, " ");

export const hostWith = (env = process.env) => ({ ...createNodeHost(), programs: nodePrograms(env) });

/** This host finds the servers that npm has installed for the tests, and no others. */
export function npmHost() {
  const bin = folderWith();
  symlinkSync(process.execPath, bin("node"));
  const host = hostWith({
    ...process.env,
    PATH: join(__dirname, "../../node_modules/.bin") + delimiter + bin(),
  });
  // On a busy machine a real server's first answer may take longer than the editor would wait.
  return { ...host, after: (time, task) => host.after(time >= 10_000 ? time * 4 : time, task) };
}

/** Changes the second that a save waits for a formatter, which a busy machine may overstay. */
export const withSaveLimit = (host, limit) => ({
  ...host,
  after: (time, task) => host.after(time === 1000 ? limit : time, task),
});

const EVERYTHING = {
  textDocumentSync: 2,
  codeActionProvider: true,
  completionProvider: {},
  definitionProvider: true,
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  executeCommandProvider: { commands: ["own"] },
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: true,
  signatureHelpProvider: { triggerCharacters: ["("] },
  workspaceSymbolProvider: true,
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
