import type { Document } from "../../editor/document.ts";
import type { FileEnvironment } from "../../files/file-system.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";

/** A file that was searched on disk is known by its stamp, since a hash would cost more than the search. */
export type Version = { readonly stamp: string } | { readonly hash: string };

export async function versionOf({ fs, scheduler }: FileEnvironment, text: Rope): Promise<Version> {
  const hash = fs.createHash();
  const pace = pacer(scheduler);
  for (const chunk of text.byteChunks()) {
    hash.update(chunk);
    await pace();
  }
  return { hash: hash.digest() };
}

export async function holdsVersion(document: Document, version: Version): Promise<boolean> {
  const { workspace, disk, text, buffer } = document;
  if ("stamp" in version) return !buffer.modified && disk.stamp === version.stamp;
  if (text.diskBytes > 0) return false;
  const now = await versionOf(workspace.files, text);
  return "hash" in now && now.hash === version.hash && document.text === text;
}
