/**
 * Saves a file on a server. The whole content is staged there first, and the last step needs nothing more from here.
 * So wherever the link drops, the file is wholly old or wholly new, even if it is written in place.
 */

import type { Draft } from "../../editor/draft.ts";
import { ChangedOnDisk, OutcomeUnknown } from "../../editor/save-request.ts";
import type { Written } from "../../editor/source.ts";
import { encodeText } from "../../files/encode.ts";
import { FileError } from "../../files/errors.ts";
import type { SaveOptions } from "../../files/save.ts";
import { leadSave, type Message, type ScriptDialogue } from "../../files/shell-save.ts";
import { type DiskStamp, sameStamp, stampOf } from "../../files/stamp.ts";
import { sizeOf } from "../../files/writing.ts";
import type { Scheduler } from "../../text/scheduler.ts";
import { decode, encode } from "../../text/utf8.ts";
import { type Link, LinkFailure } from "./link.ts";
import { CHANGED, parseStat } from "./script.ts";
import type { Server } from "./server.ts";

export interface RemoteSave {
  readonly path: string;
  readonly draft: Draft;
  readonly convert: SaveOptions["convert"];
  /** The save fails unless the file still has this stamp, or is still missing. */
  readonly replaces: DiskStamp | "missing" | "anything";
}

class Dialogue implements ScriptDialogue {
  backup: string | undefined;
  /** The script has been told to replace the file. */
  isCommitted = false;
  /** The script has asked this, and waits for the answer. */
  #question: string | undefined;
  #piece = { bytes: 0, sentAt: 0 };
  #sent = 0;

  constructor(
    readonly link: Link,
    readonly save: RemoteSave,
  ) {}

  get pieceBytes(): number {
    return this.link.uploads.bytes;
  }

  async hear(): Promise<Message> {
    const { link } = this;
    const message = await link.hear();
    const { word, bytes } = message;
    if (word === "before") return this.#hearAfter(decode(bytes));
    if (word === "nowhere") {
      await link.hear().catch(() => {});
      throw new FileError("ENOENT", "its folder does not exist");
    }
    if (word !== "saved") this.#question = word;
    if (word === "ready") {
      link.uploads.note(this.#piece.bytes, link.now() - this.#piece.sentAt);
      this.#sent += this.#piece.bytes;
      this.save.draft.onProgress?.(this.#sent);
    }
    return message;
  }

  async send(chunks: readonly Uint8Array[]): Promise<void> {
    this.link.send(chunks);
    this.isCommitted = this.#question === "rename" || this.#question === "overwrite";
    this.#question = undefined;
    this.#piece = { bytes: sizeOf(chunks.slice(1)), sentAt: this.link.now() };
  }

  /** Has a script that still waits for an answer tidy up and end. */
  async giveUp(): Promise<void> {
    if (this.#question === undefined) return;
    await this.send([encode("no\n")]);
    this.isCommitted = false;
    await this.link.hear();
  }

  async #hearAfter(before: string): Promise<Message> {
    const { replaces } = this.save;
    const message = await this.hear();
    if (replaces === "anything" || (before === "" && replaces === "missing")) return message;
    if (before === "" || replaces === "missing" || !sameStamp(replaces, parseStat(before)))
      throw new ChangedOnDisk();
    return message;
  }
}

function explained(error: unknown, { isCommitted, backup }: Dialogue): unknown {
  if (error instanceof FileError && error.message === CHANGED) return new ChangedOnDisk();
  if (!(error instanceof LinkFailure)) return error;
  if (!isCommitted) return new LinkFailure(error.code, `${error.message}, and the file is as it was`);
  const outcome = `${error.message} in the last step, so the file is either all old or all new`;
  const ifStopped = `; should the server have gone down too, its old content is in ${backup}`;
  return new OutcomeUnknown(error.code, backup ? outcome + ifStopped : outcome);
}

async function saveOn(link: Link, path: string, save: RemoteSave, scheduler: Scheduler): Promise<Written> {
  const { draft, convert = (content) => content, replaces } = save;
  const dialogue = new Dialogue(link, save);
  try {
    link.begin("save", path, replaces === "anything" ? "forced" : "guarded");
    const content = convert(encodeText(draft.text, draft.format, scheduler));
    const bytes = await leadSave(dialogue, { text: draft.text, content });
    const stat = await link.hear().then(
      (message) => parseStat(decode(message.bytes)),
      // The file is saved, and the next check compares its content.
      () => undefined,
    );
    // Another size is another program's work, and must show later.
    return { bytes, stamp: stat && stampOf({ ...stat, size: bytes }) };
  } catch (error) {
    await dialogue.giveUp().catch(() => {});
    throw explained(error, dialogue);
  }
}

export function saveOver(server: Server, save: RemoteSave, scheduler: Scheduler): Promise<Written> {
  return server.use((link) => link.queue.run(() => saveOn(link, server.expand(save.path), save, scheduler)));
}
