/** Holds the editor's side of the talk with a script of scripts.ts. */

import type { RootExit, RootProcess, Superuser } from "../../editor/host.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { concatBytes, NO_BYTES } from "../../files/bytes.ts";
import { FileError } from "../../files/errors.ts";
import { describeSize } from "../../files/limits.ts";
import { decode, encode } from "../../text/utf8.ts";

/** What root reads is held in memory, since a copy on disk would be the user's to read. */
export const MAX_READ_BYTES = 256 << 20;
/** The line with the mark and a word is shorter than this. */
const TAIL_BYTES = 80;

export interface Access {
  readonly workspace: Workspace;
  readonly superuser: Superuser;
  readonly tool: string;
}

export interface Message {
  readonly word: string;
  /** The script has printed this before the word. */
  readonly bytes: Uint8Array;
}

/** The script has ended early, and its exit says why. */
class Ended extends Error {}

export class Dialogue {
  constructor(
    readonly process: RootProcess,
    readonly mark: string,
  ) {}

  /** The script waits after each word, so a word is always the last of the output. */
  async hear(): Promise<Message> {
    const ending = new RegExp(`\n${this.mark} ([a-z]+)\n$`);
    const chunks: Uint8Array[] = [];
    let tail = NO_BYTES;
    for (let size = 0; size <= MAX_READ_BYTES + TAIL_BYTES; ) {
      const chunk = await this.process.read();
      if (!chunk) throw new Ended();
      chunks.push(chunk);
      size += chunk.length;
      tail = concatBytes([tail, chunk.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
      const [line, word] = ending.exec(decode(tail)) ?? [];
      if (line && word) return { word, bytes: concatBytes(chunks).subarray(0, size - line.length) };
    }
    throw new FileError(
      "EFBIG",
      `it is over the limit of ${describeSize(MAX_READ_BYTES)} for reading as root`,
    );
  }

  async send(chunks: readonly Uint8Array[]): Promise<void> {
    if (!(await this.process.write(chunks))) throw new Ended();
  }

  goOn(): Promise<void> {
    return this.send([encode("go\n")]);
  }
}

/** The tool's own last words tell a wrong password from a refusal, in any language. No code here asks for root again. */
function failureOf(tool: string, { wasInterrupted, lastWords }: RootExit, hasStarted: boolean): FileError {
  if (wasInterrupted) return new FileError("ECANCELED", `${tool} was interrupted`);
  if (lastWords === "") return new FileError("EIO", `${tool} ended without giving a reason`);
  const words = lastWords.replace(/\.$/, "");
  if (!hasStarted) return new FileError("EAUTH", `${tool} refused (${words.replace(`${tool}: `, "")})`);
  // A tool puts its own name and the file's before the cause.
  const cause = words.replace(/^.*: (?=[A-Z])/, "");
  return new FileError("EIO", cause.charAt(0).toLowerCase() + cause.slice(1));
}

/** Runs `script` as root with the terminal handed over. `talk` begins once the script has started. */
export async function converse<T>(
  { workspace, superuser, tool }: Access,
  purpose: string,
  [script, ...args]: readonly [string, ...string[]],
  talk: (dialogue: Dialogue) => Promise<T>,
): Promise<T> {
  const mark = `kiro-${crypto.randomUUID()}`;
  let result: T | undefined;
  await workspace.surface.without(async () => {
    const command = ["/bin/sh", "-c", script, "kiro", mark, ...args];
    const process = await superuser.start(tool, command, `${purpose} with ${tool}`);
    const dialogue = new Dialogue(process, mark);
    let hasStarted = false;
    try {
      await dialogue.hear();
      hasStarted = true;
      await dialogue.goOn();
      result = await talk(dialogue);
    } catch (error) {
      const exit = await process.finish(hasStarted);
      throw error instanceof Ended ? failureOf(tool, exit, hasStarted) : error;
    }
    await process.finish(true);
  });
  return result as T;
}
