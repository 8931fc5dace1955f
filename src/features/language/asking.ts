/** A command waits for a server in the background, and only for as long as the user does nothing else. */

import type { ServerCapabilities } from "vscode-languageserver-protocol";
import { Refusal, type Task } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { ServerFault } from "../../lsp/program.ts";
import type { RequestLimits } from "../../lsp/request.ts";
import { type Server, serverMessage } from "./link.ts";

const NOTICE_DELAY_MILLISECONDS = 400;

/** Each has the capability that announces it, and its name in a message. */
const FEATURES = {
  codeAction: ["codeActionProvider", "code actions"],
  completion: ["completionProvider", "completion"],
  definition: ["definitionProvider", "definition"],
  documentSymbol: ["documentSymbolProvider", "symbols"],
  formatting: ["documentFormattingProvider", "formatting"],
  hover: ["hoverProvider", "hover"],
  references: ["referencesProvider", "references"],
  rename: ["renameProvider", "rename"],
  signatureHelp: ["signatureHelpProvider", "signatures"],
  workspaceSymbol: ["workspaceSymbolProvider", "a project's symbols"],
} as const satisfies Record<string, readonly [keyof ServerCapabilities, string]>;

type Feature = keyof typeof FEATURES;

/** Waits for the server's start. Never await it in a command. */
export async function requireFeature({ client }: Server, feature: Feature): Promise<void> {
  const [capability, name] = FEATURES[feature];
  await client.ready;
  if (client.hasEnded) throw new ServerFault("has stopped");
  if (!client.capabilities[capability]) throw new ServerFault(`does not offer ${name}`);
}

/** Asks about the texts as they are now. Never await it in a command. */
export async function request(
  server: Server,
  feature: Feature,
  params: object,
  limits?: RequestLimits,
): Promise<unknown> {
  await requireFeature(server, feature);
  server.client.flush();
  const method = feature === "workspaceSymbol" ? "workspace/symbol" : `textDocument/${feature}`;
  return server.client.request(method, params, limits);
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

/** Starts `task` once no command holds the keys, and resolves when it has ended. Its errors go to the user. */
export async function runAsCommand(
  workspace: Workspace,
  server: Server | undefined,
  task: Task,
): Promise<void> {
  return (await startAsCommand(workspace, server, task)).ended;
}

async function startAsCommand(workspace: Workspace, server: Server | undefined, task: Task) {
  const { tasks } = workspace;
  while (tasks.isHolding) await tasks.progress();
  let ended = Promise.resolve();
  tasks.run(() => {
    const running = (async () => task())().catch((error) => report(workspace, server, error));
    ended = running.catch(() => {});
    return running;
  });
  return { ended };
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
    // The end is not waited for, since `act` may wait for the user.
    await startAsCommand(workspace, server, () => {
      if (isFresh()) return act(result);
      if (ifStale) throw new Refusal(ifStale);
    });
  };
  void tasks.background(run().catch((error) => report(workspace, server, error)));
}
