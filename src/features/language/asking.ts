/** A command waits for a server in the background, and only for as long as the user does nothing else. */

import type { ServerCapabilities } from "vscode-languageserver-protocol";
import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { ServerFault } from "../../lsp/program.ts";
import { type Server, serverMessage } from "./link.ts";

const NOTICE_DELAY_MILLISECONDS = 400;

const FEATURES = {
  completion: "completionProvider",
  definition: "definitionProvider",
  formatting: "documentFormattingProvider",
  hover: "hoverProvider",
  references: "referencesProvider",
  rename: "renameProvider",
} as const satisfies Record<string, keyof ServerCapabilities>;

/** Asks about the texts as they are now. Never await it in a command. */
export async function request(
  { client }: Server,
  feature: keyof typeof FEATURES,
  params: object,
): Promise<unknown> {
  await client.ready;
  if (!client.hasEnded && !client.capabilities[FEATURES[feature]])
    throw new ServerFault(`does not offer ${feature}`);
  client.flush();
  return client.request(`textDocument/${feature}`, params);
}

/** Tells the user of a server's fault, unless it is the server's end, which is reported by itself. */
export function report(workspace: Workspace, server: Server | undefined, error: unknown): void {
  if (!server || !(error instanceof ServerFault)) throw error;
  if (!server.client.hasEnded) workspace.warn(serverMessage(server, error.message));
}

/** Returns a check that the user has not typed, moved, given a command or left the buffer since. */
export function freshnessCheck(workspace: Workspace): () => boolean {
  const { view, previousCommand, layers } = workspace;
  const { text, selection } = view;
  return () =>
    workspace.view === view &&
    view.text === text &&
    view.selection === selection &&
    workspace.previousCommand === previousCommand &&
    workspace.layers.length === layers.length &&
    !workspace.panes.active.panel &&
    !workspace.ending;
}

interface BackgroundRequest<T> {
  readonly server: Server | undefined;
  fetch(): Promise<T>;
  /** Runs as a command does. */
  act(result: T): void | Promise<void>;
  /** This is said if the result comes too late to be used. */
  readonly ifStale?: string;
}

export function inBackground<T>(
  workspace: Workspace,
  { server, fetch, act, ifStale }: BackgroundRequest<T>,
): void {
  const { tasks, host, messages } = workspace;
  const isFresh = freshnessCheck(workspace);
  const waiting = `Waiting for ${server?.name}…`;
  const cancelNotice = host.after(NOTICE_DELAY_MILLISECONDS, () => {
    if (server && isFresh()) messages.show(waiting, "hint");
  });
  const run = async () => {
    const result = await fetch().finally(() => {
      cancelNotice();
      if (messages.shown.every(({ text }) => text === waiting)) messages.clear();
    });
    while (tasks.isHolding) await tasks.progress();
    tasks.run(async () => {
      if (isFresh()) await (async () => act(result))().catch((error) => report(workspace, server, error));
      else if (ifStale) throw new Refusal(ifStale);
    });
  };
  void tasks.background(run().catch((error) => report(workspace, server, error)));
}
