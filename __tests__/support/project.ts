import { createHash } from "node:crypto";
import fs from "node:fs";
import { withPath } from "../../src/files/store/head.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { resolvePath } from "../../src/node/names.ts";
import { folderWith, live, look } from "./editing.ts";

/** A working folder with a state folder of its own, for editors in this process. */
export function project(files = {}) {
  const at = folderWith(files);
  const state = folderWith();
  const optionsWith = ({ disk = {}, ...options }) => {
    const host = createNodeHost();
    const resolve = (...parts) => resolvePath(at(), ...parts);
    return {
      host: { ...host, files: { ...host.files, resolve, ...disk } },
      stateFolder: state("kiro"),
      ...options,
    };
  };
  const stored = () =>
    fs
      .readdirSync(state(), { recursive: true })
      .map((name) => state(name))
      .filter((file) => fs.statSync(file).isFile());
  return {
    at,
    state,
    stored,
    holds: (text) => stored().some((file) => fs.readFileSync(file).includes(text)),
    read: (name) => fs.readFileSync(at(name), "latin1"),
    look: (options, ...keys) => look(optionsWith(options), ...keys),
    live: (options = {}) => live(optionsWith(options)),
    /** Stores a log that kiro 0.1.0 has written, as the history of `name`. Only the path in it is replaced. */
    inherit(sample, name, suffix = "log") {
      const bytes = fs.readFileSync(`__tests__/files/store/by-0.1.0/${sample}.bin`);
      const key = createHash("sha256").update(at(name)).digest("hex").slice(0, 32);
      fs.mkdirSync(state("kiro/history"), { recursive: true });
      fs.writeFileSync(state(`kiro/history/${key}.${suffix}`), Buffer.concat(withPath(bytes, at(name))));
    },
  };
}

/** Describes a file or all that is below a folder: names, kinds, modes, bytes and the targets of links. */
export function contents(path) {
  const stat = fs.lstatSync(path);
  if (stat.isSymbolicLink()) return `-> ${fs.readlinkSync(path, "latin1")}`;
  if (!stat.isDirectory()) return [stat.mode, fs.readFileSync(path, "latin1")];
  const below = (name) => contents(Buffer.concat([Buffer.from(path), Buffer.from(`/${name}`, "latin1")]));
  return [stat.mode, Object.fromEntries(fs.readdirSync(path, "latin1").map((name) => [name, below(name)]))];
}

export const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
