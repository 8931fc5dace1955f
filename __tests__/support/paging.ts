import { nodeFileSystem } from "../../src/node/file-system.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { nodeLargeFiles } from "../../src/node/large/index.ts";

/** With these, a file of a few kilobytes stays on disk, in pages that the cache keeps dropping. */
export const TINY_PAGES = { threshold: 100, pageSize: 256, cachedPages: 2 };

/** Gives numbered lines, each with characters of two, three and four bytes. */
export const logLines = (from, to) =>
  Array.from({ length: to - from }, (_, index) => `line ${from + index} é語😀 end\n`).join("");

/** Makes a host whose calls on large files go through `around(name, perform)`. */
export function hostWithLargeFiles(around, more = {}) {
  const wrap = (file) =>
    new Proxy(file, {
      get: (target, name) =>
        typeof target[name] === "function"
          ? (...args) => around(name, () => target[name](...args), args)
          : target[name],
    });
  const largeFiles = {
    ...nodeLargeFiles,
    open: (path) => nodeLargeFiles.open(path).then(wrap),
    clone: async () => undefined,
    ...more,
  };
  return { ...createNodeHost(), files: { ...nodeFileSystem, largeFiles: async () => largeFiles } };
}

/** Makes a host on which the workers' calls of one name wait until they are released. */
export function heldBack(call) {
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  return {
    release,
    host: hostWithLargeFiles((name, perform) => (name === call ? gate.then(perform) : perform())),
  };
}

/** On this host, only something as short as a path or the surroundings of an edit can be hashed. */
export function withoutHashes(host = hostWithLargeFiles((_, perform) => perform())) {
  const createHash = () => {
    const hash = host.files.createHash();
    let size = 0;
    const update = (bytes) => {
      size += bytes.length;
      if (size > 50_000) throw new Error("too long");
      hash.update(bytes);
    };
    return { ...hash, update };
  };
  return { ...host, files: { ...host.files, createHash } };
}
