import { errorCode } from "../files/file-system.ts";
import type { Denial, Source } from "./source.ts";
import type { Workspace } from "./workspace.ts";

export const isDenial = (error: unknown): boolean => ["EACCES", "EPERM"].includes(errorCode(error) ?? "");

/** Gives a source with more rights, if an extension has one and the user wants it. Only a command may call this. */
export async function sourceAfter(workspace: Workspace, denial: Denial): Promise<Source | undefined> {
  for (const extension of workspace.registry.extensions) {
    const source = await extension.denied?.(workspace, denial);
    if (source) return source;
  }
  return undefined;
}
