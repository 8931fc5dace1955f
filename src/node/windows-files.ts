/** Where the files of Windows need more than another form of name. */

import { FileError } from "../files/errors.ts";
import { errorCode, type FileSystem } from "../files/file-system.ts";
import { fromWindows, windowsRoot } from "../text/path-form.ts";

const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
const RENAME_PAUSES_MILLISECONDS = [10, 40, 150, 300];

/** Node.js would make a file that other programs cannot open or remove, or with a colon a hidden part of another. */
function requireUsableName(path: string): void {
  const name = path.slice(Math.max(windowsRoot(path).length, path.lastIndexOf("/") + 1));
  const [sign] = /[<>:"|?*]/.exec(name) ?? [];
  const [device] = DEVICE.exec(name) ?? [];
  const fault = sign
    ? `allows no ${sign} in a name`
    : device
      ? `keeps the name ${device} for a device`
      : /[^.][. ]+$/.test(name) && "allows no dot or space at the end of a name";
  if (fault) throw new FileError("EINVAL", `Windows ${fault}`);
}

export function onWindows(files: FileSystem): FileSystem {
  return {
    ...files,
    realpath: (path) => files.realpath(path).then(fromWindows),
    readlink: (path) => files.readlink(path).then(fromWindows),
    async open(path, mode, permissions) {
      if (mode === "create") requireUsableName(path);
      return files.open(path, mode, permissions);
    },
    async mkdir(path, permissions) {
      for (const name of path.slice(windowsRoot(path).length).split("/")) requireUsableName(name);
      return files.mkdir(path, permissions);
    },
    /** A rename fails while any program has either file open, as a virus scanner has each new one for a moment. */
    async rename(from, to) {
      requireUsableName(to);
      for (const pause of RENAME_PAUSES_MILLISECONDS) {
        try {
          return await files.rename(from, to);
        } catch (error) {
          if (!IN_USE.includes(errorCode(error) ?? "")) throw error;
          await new Promise((resolve) => setTimeout(resolve, pause));
        }
      }
      return files.rename(from, to);
    },
    // Every file has an ACL, which Node.js can neither read nor copy. So a file that exists is written in place.
    hasExtendedAttributes: async () => true,
  };
}
