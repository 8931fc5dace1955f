/** Holds the editor's side of the talk with a script of scripts.ts. */

import type { RootExit, RootProcess, Superuser } from "../../editor/host.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { concatBytes, NO_BYTES } from "../../files/bytes.ts";
import { FileError } from "../../files/errors.ts";
import type { Message, ScriptDialogue } from "../../files/shell-save.ts";
import { asLine } from "../../files/shell-scripts.ts";
import { decode, encode } from "../../text/utf8.ts";
import { LOADER, MAX_READ_BYTES, TOO_LARGE } from "./scripts.ts";

/** The line with the mark and a word is shorter than this. */
const TAIL_BYTES = 80;

export interface Root {
  readonly workspace: Workspace;
  readonly superuser: Superuser;
  readonly tool: string;
}

/** The script has ended early, and its exit says why. */
class Ended extends Error {}

/** A program puts its own name and the file's before the cause. */
function causeIn(complaint: string): string {
  const cause = complaint.replace(/^\w+: (?:.*: )?(?=[A-Z])/s, "");
  return cause.charAt(0).toLowerCase() + cause.slice(1);
}

export class Dialogue implements ScriptDialogue {
  /** Each piece costs the script a few processes. */
  readonly pieceBytes = 4 << 20;
  backup: string | undefined;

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
      if (!line || !word) continue;
      const bytes = concatBytes(chunks).subarray(0, size - line.length);
      if (word === "failed") throw new FileError("EIO", causeIn(decode(bytes)));
      if (word === "nowhere") throw new FileError("ENOENT", "its folder does not exist");
      return { word, bytes };
    }
    throw new FileError("EFBIG", TOO_LARGE);
  }

  async send(chunks: readonly Uint8Array[]): Promise<void> {
    if (!(await this.process.write(chunks))) throw new Ended();
  }
}

/** The tool's own last words tell a wrong password from a refusal, in any language. */
function whyRefused(tool: string, { how, lastWords }: RootExit): string {
  if (how !== "exited") return `${tool} was ${how}`;
  const words = lastWords
    .replace(`${tool}: `, "")
    .replace(/'\/bin\/sh -c .*'/, "/bin/sh")
    .replace(/\.$/, "");
  return words ? `${tool} refused (${words})` : `${tool} refused`;
}

function whyEnded(tool: string, { how, lastWords }: RootExit, { backup }: Dialogue): string {
  if (how === "killed" && backup)
    return `${tool} was killed; the file may be damaged: its old content is in ${backup}`;
  if (how !== "exited") return `${tool} was ${how}`;
  return causeIn(lastWords) || `${tool} ended without giving a reason`;
}

/** Runs `script` as root with the terminal handed over. `talk` begins once the script has started. */
export async function converse<T>(
  { workspace, superuser, tool }: Root,
  purpose: string,
  [script, ...args]: readonly [string, ...string[]],
  talk: (dialogue: Dialogue) => Promise<T>,
): Promise<T> {
  const mark = `kiro-${crypto.randomUUID()}`;
  let result: T | undefined;
  await workspace.surface.without(async () => {
    const command = ["/bin/sh", "-c", LOADER, "kiro", mark, ...args];
    const process = await superuser.start(tool, command, `${purpose} with ${tool}`);
    // Text that was typed just before the keyboard was lent may be the start of the password.
    workspace.typeAhead.discardIfText();
    const dialogue = new Dialogue(process, mark);
    let hasStarted = false;
    try {
      await dialogue.hear();
      hasStarted = true;
      await dialogue.send([encode(asLine(script))]);
      result = await talk(dialogue);
    } catch (error) {
      const exit = await process.finish(hasStarted);
      if (!(error instanceof Ended)) throw error;
      // No code here counts as a denial, which would lead to the same offer again.
      throw new FileError("ECANCELED", hasStarted ? whyEnded(tool, exit, dialogue) : whyRefused(tool, exit));
    }
    await process.finish(true);
  });
  return result as T;
}
