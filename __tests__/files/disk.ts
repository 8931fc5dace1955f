import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { openFile } from "../../src/files/load.ts";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { scheduler } from "../support/scheduler.ts";

export const env = { fs: nodeFileSystem, scheduler };
export const NO_RECOVERY = { recoveryFolder: undefined };

/** Bytes in C escapes. */
export const raw = (text) => Buffer.from(text, "latin1");

/** Gives each test an empty folder. Returns a function that names, and with content creates, a file in it. */
export function scratchFolder() {
  let folder;
  beforeEach(() => {
    folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "kiro-files-")));
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));
  return (name = "", content = undefined) => {
    const file = path.join(folder, name);
    if (content !== undefined) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
    }
    return file;
  };
}

export async function openWhole(file, options = {}, environment = env) {
  const opened = await openFile(environment, file, options);
  const parts = [];
  const later = await opened.rest?.(
    (part) => parts.push(part),
    () => false,
  );
  return { ...opened, ...later, parts: [opened.text, ...parts], text: opened.text.concat(parts) };
}

const PATH_CALLS = "open stat lstat readlink realpath rename unlink mkdir".split(" ");

/** The real file system, with every call that can fail going through `around(name, perform, args)`. */
export function intercepted(around) {
  const wrap = (target, names) => {
    const wrapped = Object.create(target);
    for (const name of names) {
      const perform = async (...args) => {
        const result = await target[name](...args);
        return name === "open" ? wrap(result, Object.keys(result)) : result;
      };
      wrapped[name] = async (...args) => around(name, perform, args);
    }
    return wrapped;
  };
  return { fs: wrap(nodeFileSystem, PATH_CALLS), scheduler };
}

export const failure = (code) => Object.assign(new Error(`${code}: injected, call`), { code });
