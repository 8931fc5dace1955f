/** Answers what a server asks, and takes note of what it tells. */

import type { MessageConnection } from "vscode-jsonrpc";
import type { Client } from "./client.ts";
import { sectionOf } from "./configuration.ts";
import { publication } from "./diagnostics.ts";
import { fields, list, string } from "./shapes.ts";
import { pathOf } from "./uris.ts";

/** This is `MessageType.Warning`. Errors are below it. */
const WARNING = 2;
const MAX_UNSHARED_FILES = 500;

function show({ options }: Client, params: unknown): void {
  const { type, message } = fields(params);
  if (typeof type === "number" && type <= WARNING) options.onWarning(`says: ${string(message)}`);
}

function receiveDiagnostics(client: Client, params: unknown): void {
  const { path, version, diagnostics } = publication(params, client.options.root);
  if (!path) return;
  const { elsewhere } = client;
  const text = client.textAt(path);
  elsewhere.delete(path);
  if (text) text.receive("pushed", version, diagnostics);
  else if (diagnostics.length > 0 && elsewhere.size < MAX_UNSHARED_FILES) elsewhere.set(path, diagnostics);
}

function configuration({ options }: Client, params: unknown): unknown[] {
  return list(fields(params).items)
    .map(fields)
    .map(({ scopeUri, section }) =>
      sectionOf(options.settings(pathOf(string(scopeUri ?? ""), options.root)), string(section ?? "")),
    );
}

type Handler = (client: Client, params: unknown) => unknown;

const NOTIFICATIONS = new Map<string, Handler>([
  ["textDocument/publishDiagnostics", receiveDiagnostics],
  ["window/showMessage", show],
  ["$/progress", (client, params) => client.progress.receive(params)],
]);

const REQUESTS = new Map<string, Handler>([
  ["workspace/configuration", configuration],
  ["workspace/workspaceFolders", (client) => client.folders],
  ["workspace/diagnostic/refresh", (client) => client.puller.refresh()],
  // Text changes only when the user asks for it.
  [
    "workspace/applyEdit",
    (client, params) =>
      client.onEdit?.(fields(params).edit) ?? {
        applied: false,
        failureReason: "The user has not asked for it",
      },
  ],
  ["window/showMessageRequest", show],
  ["window/workDoneProgress/create", () => null],
  // After a refactoring, typescript-language-server would like a prompt for the new name, and fails at a refusal.
  ["_typescript.rename", () => null],
  [
    "client/registerCapability",
    (client, params) => {
      client.watchers.register(params);
      if (!client.watchers.isEmpty && !client.hasEnded) client.options.watch?.();
    },
  ],
  ["client/unregisterCapability", (client, params) => client.watchers.unregister(params)],
]);

/** The connection answers any other request with the protocol's error for an unknown method. */
export function listen(client: Client, connection: MessageConnection): void {
  const { onWarning, log } = client.options;
  const receive = (method: string, params: unknown) => {
    if (client.hasEnded) return;
    log("trace", () => `received ${method.slice(0, 80)}`);
    try {
      NOTIFICATIONS.get(method)?.(client, params);
    } catch (error) {
      onWarning((error as Error).message);
    }
  };
  connection.onNotification(receive);
  connection.onUnhandledProgress((params) => receive("$/progress", params));
  for (const [method, answer] of REQUESTS) {
    connection.onRequest(method, (params: unknown) => {
      log("trace", () => `received ${method}`);
      return answer(client, params);
    });
  }
  connection.listen();
}
