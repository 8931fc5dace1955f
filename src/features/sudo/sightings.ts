import { FileError } from "../../files/errors.ts";
import type { FileEnvironment, FileHandle, FileStat } from "../../files/file-system.ts";

const refuse = () => Promise.reject(new FileError("EROFS"));

function handleOn(bytes: Uint8Array, stat: FileStat): FileHandle {
  let next = 0;
  return {
    async read(into, position) {
      const start = position ?? next;
      const part = bytes.subarray(start, start + into.length);
      into.set(part);
      if (position === null) next += part.length;
      return part.length;
    },
    stat: async () => stat,
    close: async () => {},
    write: refuse,
    truncate: refuse,
    chmod: refuse,
    chown: refuse,
    sync: refuse,
  };
}

/**
 * Keeps what root has last seen of files that the user cannot read. Loading and the check for changes work on that,
 * so that nothing in the background ever needs a password.
 */
export class Sightings {
  readonly #files = new Map<string, { readonly bytes: Uint8Array; readonly stat: FileStat } | "missing">();
  readonly #withContent = new Set<string>();
  #count = 0;

  /** No `bytes` means that there is no such file. Each sighting gets a stamp of its own. */
  note(path: string, bytes: Uint8Array | undefined): FileStat | undefined {
    if (!bytes) return void this.#files.set(path, "missing");
    this.#withContent.add(path);
    const identity = { device: 0, inode: ++this.#count, modifiedAt: 0, changedAt: 0 };
    const stat: FileStat = {
      kind: "file",
      size: bytes.length,
      mode: 0o600,
      uid: 0,
      gid: 0,
      links: 1,
      ...identity,
    };
    this.#files.set(path, { bytes, stat });
    return stat;
  }

  /** Tells whether there has ever been a file at `path` that only root could read. */
  hasSeen(path: string): boolean {
    return this.#withContent.has(path);
  }

  /** The file counts as unreadable again. */
  forget(path: string): void {
    this.#files.delete(path);
  }

  /** Gives an environment whose files are the sightings. It has no paging, which would make copies on disk. */
  over({ fs, scheduler }: FileEnvironment): FileEnvironment {
    const find = async (path: string) => {
      const found = this.#files.get(path);
      if (typeof found === "object") return found;
      throw new FileError(found ? "ENOENT" : "EACCES");
    };
    return {
      scheduler,
      fs: {
        ...fs,
        stat: async (path) => (await find(path)).stat,
        open: (path) => find(path).then(({ bytes, stat }) => handleOn(bytes, stat)),
        isWritable: async () => false,
      },
    };
  }
}
