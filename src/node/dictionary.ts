/** Runs Hunspell on a thread, since a dictionary takes tenths of a second to load, and so can one suggestion. */

import type { Dictionary } from "../editor/host.ts";
import { findDictionaries } from "./find-dictionaries.ts";
import type { Launcher } from "./launcher.ts";
import { path } from "./path.ts";

/**
 * The thread's program is a string, so that it needs no file beside the bundled command.
 * Its own `require` would read the `package.json` of the working folder to find a file, and fail if that is broken.
 * This build of Hunspell speaks only UTF-8, so a dictionary in another encoding is converted.
 * A word with none of the letters that a dictionary lists under TRY is in another script, and is not judged.
 */
const THREAD_SOURCE = String.raw`
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { parentPort, workerData } = require("node:worker_threads");

function load(hunspell, base) {
  const [aff, dic] = [".aff", ".dic"].map((ending) => readFileSync(base + ending));
  const encoding = /^SET\s+(?:microsoft-)?(\S+)/m.exec(aff.toString("latin1").replace("\xef\xbb\xbf", ""))?.[1];
  const decoder = new TextDecoder(encoding ?? "latin1");
  const rules = decoder.decode(aff).replace(/^SET\s.*/m, "");
  const flags = decoder.encoding === "utf-8" || /^FLAG\s/m.test(rules) ? "" : "FLAG UTF-8\n";
  const mount = (text) => hunspell.mountBuffer(Buffer.from(text));
  const files = [mount("SET UTF-8\n" + flags + rules), mount(decoder.decode(dic))];
  const { spell, suggest } = hunspell.create(...files);
  const letters = /^TRY\s+(\S+)/m.exec(rules)?.[1].toLowerCase();
  const judges = (word) => !letters || [...word.toLowerCase().normalize("NFD")].some((each) => letters.includes(each));
  return { spell, suggest, judges };
}

createRequire(workerData.engine)(workerData.engine).loadModule({ timeout: 60000 }).then((hunspell) => {
  const all = workerData.bases.map((base) => load(hunspell, base));
  const isMisspelt = (word) =>
    all.some((each) => each.judges(word)) && !all.some((each) => each.spell(word.replaceAll("\u2019", "'")));
  parentPort.on("message", ({ words, word }) =>
    parentPort.postMessage(words ? words.filter(isMisspelt) : [...new Set(all.flatMap((each) => each.suggest(word)))]),
  );
}).catch((error) => setImmediate(() => { throw error; }));
`;

interface Waiter {
  resolve(words: string[]): void;
  reject(error: unknown): void;
}

export function openDictionary(env: NodeJS.ProcessEnv, resolve: Launcher["resolve"]): Dictionary {
  const bases = findDictionaries(env, path.join(path.dirname(resolve("dictionary-en")), "index"));
  const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(THREAD_SOURCE, {
    eval: true,
    workerData: { engine: resolve("hunspell-asm"), bases },
    execArgv: [],
    env: {},
    // Without these, Hunspell's complaints about a dictionary would be written over the screen.
    stdout: true,
    stderr: true,
  });
  /** The thread answers in the order of the questions. */
  const waiters: Waiter[] = [];
  let failure: unknown;
  const fail = (error: unknown) => {
    failure ??= error;
    for (const { reject } of waiters.splice(0)) reject(failure);
  };
  worker.on("message", (words: string[]) => waiters.shift()?.resolve(words));
  worker.on("error", fail);
  worker.on("exit", () => fail(new Error("the dictionary has stopped")));
  const ask = (question: { words: readonly string[] } | { word: string }) =>
    new Promise<string[]>((resolve, reject) => {
      waiters.push({ resolve, reject });
      if (failure) fail(failure);
      else worker.postMessage(question);
    });
  return {
    misspelt: (words) => ask({ words }),
    suggest: (word) => ask({ word }),
    close: () => void worker.terminate(),
  };
}
