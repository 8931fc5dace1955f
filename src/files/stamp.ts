import type { FileStat } from "./file-system.ts";

/** While this stays equal, a file's content is taken to be the same. */
export type DiskStamp = Pick<FileStat, "device" | "inode" | "size" | "modifiedAt" | "changedAt">;

export function stampOf({ device, inode, size, modifiedAt, changedAt }: FileStat): DiskStamp {
  return { device, inode, size, modifiedAt, changedAt };
}

export function sameFile(a: DiskStamp, b: DiskStamp): boolean {
  return a.device === b.device && a.inode === b.inode;
}

/** The store keeps stamps in this form, so it is a part of the store's format. */
export function formatStamp({ device, inode, size, modifiedAt, changedAt }: DiskStamp): string {
  return [device, inode, size, modifiedAt, changedAt].join(" ");
}

export const sameStamp = (a: DiskStamp, b: DiskStamp): boolean => formatStamp(a) === formatStamp(b);
