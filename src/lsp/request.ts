import { CancellationTokenSource, type MessageConnection } from "vscode-jsonrpc";
import type { Cancel } from "../text/scheduler.ts";
import type { Client } from "./client.ts";
import { ServerFault } from "./program.ts";

const REPLY_SECONDS = 15;
/** By `ContentModified` and `ServerCancelled`, a server that is loading a project asks to be asked again. */
const BUSY_CODES: readonly unknown[] = [-32801, -32802];
const RETRY_MILLISECONDS = 250;
const MAX_TRIES = 40;

export interface RequestLimits {
  readonly seconds?: number;
  /** By this the caller gives up, and the server is told so. */
  readonly signal?: AbortSignal;
}

interface Request extends RequestLimits {
  readonly method: string;
  readonly params: object;
}

export async function sendRequest(
  client: Client,
  connection: MessageConnection,
  { method, params, seconds = REPLY_SECONDS, signal }: Request,
): Promise<unknown> {
  const { scheduler, options } = client;
  const since = scheduler.now();
  const source = new CancellationTokenSource();
  const timers: Cancel[] = [];
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = (reason: string) => {
        reject(new ServerFault(reason));
        if (!client.hasEnded) source.cancel();
      };
      // A command may have done a part of its work, so it is never repeated.
      let triesLeft = method === "workspace/executeCommand" ? 1 : MAX_TRIES;
      const send = async () => {
        if (client.hasEnded || signal?.aborted) return giveUp("has stopped");
        try {
          resolve(await connection.sendRequest(method, params, source.token));
        } catch (error) {
          const isBusy = BUSY_CODES.includes((error as { code?: unknown }).code);
          if (!isBusy || --triesLeft === 0 || source.token.isCancellationRequested) reject(error);
          else timers.push(scheduler.after(RETRY_MILLISECONDS, send));
        }
      };
      timers.push(scheduler.after(seconds * 1000, () => giveUp(`did not answer in ${seconds} s`)));
      signal?.addEventListener("abort", () => giveUp("was not waited for"));
      void send();
    });
  } catch (error) {
    if (error instanceof ServerFault) throw error;
    throw new ServerFault(client.hasEnded ? "has stopped" : `says: ${(error as Error).message}`);
  } finally {
    for (const cancel of timers) cancel();
    options.log("debug", () => `${method} took ${Math.round(scheduler.now() - since)} ms`);
  }
}
