import type { FileStat } from "./file-system.ts";

/** While this stays equal, a file's content is taken to be the same. */
export type DiskStamp = Pick<FileStat, "device" | "inode" | "size" | "modifiedAt" | "changedAt">;

export function stampOf({ device, inode, size, modifiedAt, changedAt }: FileStat): DiskStamp {
  return { device, inode, size, modifiedAt, changedAt };
}

export function sameFile(a: DiskStamp, b: DiskStamp): boolean {
  return a.device === b.device && a.inode === b.inode;
}

export function sameStamp(a: DiskStamp, b: DiskStamp): boolean {
  return sameFile(a, b) && a.size === b.size && a.modifiedAt === b.modifiedAt && a.changedAt === b.changedAt;
}
