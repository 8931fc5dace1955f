/** These commands go to a place that a server names, and back. */

import type { Document } from "../../editor/document.ts";
import type { Run } from "../../editor/feature.ts";
import { visit } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import { offsetAt } from "../../lsp/positions.ts";
import type { Place } from "../../lsp/replies.ts";
import type { Cancel } from "../../text/scheduler.ts";
import type { Server } from "./link.ts";
import { Servers } from "./servers.ts";

const MAX_JUMPS = 100;
export const MAX_PLACES = 5000;

interface Origin {
  readonly document: Document;
  offset: number;
  readonly stopFollowing: Cancel;
}

/** Remembers where jumps started. Each place moves with the edits before it. */
class Origins {
  readonly #origins: Origin[] = [];

  push(document: Document, offset: number): void {
    const origin: Origin = {
      document,
      offset,
      stopFollowing: document.buffer.onChange(({ diff }) => {
        origin.offset = diff.mapPosition(origin.offset, "after");
      }),
    };
    if (this.#origins.push(origin) > MAX_JUMPS) this.#origins.shift()?.stopFollowing();
  }

  pop(): Origin | undefined {
    const origin = this.#origins.pop();
    origin?.stopFollowing();
    return origin;
  }
}

/** Gives a path as the user would type it, which is from the working folder if it lies there. */
export function shortName(workspace: Workspace, path: string): string {
  const folder = `${workspace.files.fs.resolve()}/`;
  return path.startsWith(folder) ? path.slice(folder.length) : path;
}

/** Names a place by its line and its path within the project. */
export function placeName({ project: { root } }: Server, { path, start }: Place): string {
  return `${path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path}:${start.line + 1}`;
}

export const documentAt = ({ documents }: Workspace, path: string): Document | undefined =>
  documents.find(({ file }) => file?.realPath === path || file?.path === path);

/** Gives the name to open a path by. A server's path must not give an empty buffer, or read from a device. */
export async function existingFile(workspace: Workspace, path: string): Promise<string> {
  const name = shortName(workspace, path);
  if (documentAt(workspace, path)) return name;
  const checking = workspace.files.fs.stat(path).catch((error) => {
    throw new Refusal(`Cannot open ${name}: ${describeError(error)}`);
  });
  const { kind } = await workspace.tasks.stoppable(checking);
  if (kind !== "file") throw new Refusal(`Cannot open ${name}: it is not a regular file`);
  return name;
}

/** Only a command may call this. */
export async function jumpTo(workspace: Workspace, server: Server, { path, start }: Place): Promise<void> {
  const { document: former, cursor } = workspace.view;
  const document = await visit(workspace, await existingFile(workspace, path));
  await document.textThrough(start.line);
  workspace.service(Servers).adopt(document, server);
  const offset = offsetAt(document.text, start);
  if (document !== former || offset !== cursor) workspace.service(Origins).push(former, cursor);
  workspace.view.jumpTo(offset);
}

export const jumpBack: Run = async (workspace) => {
  const origin = workspace.service(Origins).pop();
  if (!origin) throw new Refusal("There is no jump to go back from");
  const { document, offset } = origin;
  if (!document.isClosed) workspace.panes.active.show(document);
  else await (await visit(workspace, await existingFile(workspace, document.file?.path ?? ""))).allText();
  workspace.view.jumpTo(offset);
};
