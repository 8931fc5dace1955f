// Random keys can open a project search or the folder browser, and then edit and save whatever those show.

import { FileError } from "../src/files/errors.ts";

const TAKES_PATHS = ["open", "readdir", "rename", "unlink", "mkdir", "rmdir", "symlink"];

/** Gives a host whose working folder is `folder`, and that can neither open nor change a file outside it. */
export function confinedTo(folder: string, host) {
  const files = { ...host.files, listRepository: undefined, streamRepository: undefined, writeNow() {} };
  const { resolve } = files;
  files.resolve = (...parts: string[]) => resolve(folder, ...parts);
  const isOutside = (path: string) => !`${files.resolve(path)}/`.startsWith(`${folder}/`);
  for (const name of TAKES_PATHS) {
    files[name] = async (...args) => {
      const paths = args.slice(0, name === "rename" || name === "symlink" ? 2 : 1);
      if (paths.some(isOutside)) throw new FileError("EACCES");
      return host.files[name](...paths.map((path) => files.resolve(path)), ...args.slice(paths.length));
    };
  }
  return { ...host, files };
}
