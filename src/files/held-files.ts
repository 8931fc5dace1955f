/**
 * Some programs make a file, start an editor on it, and then read the descriptor that they kept or compare the
 * inode. After a rename they would see the old text. The host can see such a caller only where there is /proc,
 * and never a set-id one such as crontab, so the way in which the file was made counts as well.
 */

import type { FileStat, FileSystem } from "./file-system.ts";
import { namesInTemporaryFolders } from "./temporary-folders.ts";

/** These are the copies that crontab makes (BusyBox's lies beside its spool folder), and that of BSD's vipw. */
const KNOWN_COPIES = /\/crontab\.\w{6,10}(?:\/crontab)?$|\/crontabs\.\d+$|^\/etc\/ptmp$/;
const GROUP_AND_OTHERS = 0o077;

/** `mkstemp` makes its files so, and gives its caller an open descriptor. */
function looksLikeMkstemp(fs: FileSystem, path: string, { mode }: FileStat): boolean {
  const names = namesInTemporaryFolders(path, fs.temporaryFolder);
  return (mode & GROUP_AND_OTHERS) === 0 && names.some((name) => !name.includes("/"));
}

/** `path` is the file's real path. */
export async function callerMayHold(fs: FileSystem, path: string, stat: FileStat): Promise<boolean> {
  if (KNOWN_COPIES.test(path) || looksLikeMkstemp(fs, path, stat)) return true;
  return (await fs.isHeldByCaller?.(path)) ?? false;
}
