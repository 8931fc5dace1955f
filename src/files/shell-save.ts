/** Leads the script `SAVE` of shell-scripts.ts through a save. */

import type { Rope } from "../text/rope.ts";
import { decode, encode } from "../text/utf8.ts";
import type { Content } from "./writing.ts";

export interface Message {
  readonly word: string;
  /** The script has printed this before the word. */
  readonly bytes: Uint8Array;
}

export interface ScriptDialogue {
  /** The next piece of the content has this many bytes, if so many are left. */
  readonly pieceBytes: number;
  /** The file is being overwritten, and this is the path of its old content. */
  backup: string | undefined;
  /** Gives the next message that waits for an answer, or `saved`. It rejects if the script has failed. */
  hear(): Promise<Message>;
  send(chunks: readonly Uint8Array[]): Promise<void>;
}

export interface ShellSave {
  readonly text: Rope;
  /** These are the file's bytes, which are made of `text`. */
  readonly content: Content;
  /** This is given what the script has found in the file. */
  onSighting?(message: Message): void;
  readonly checkAgain?: (() => Promise<void>) | undefined;
}

export const goOn = (dialogue: ScriptDialogue): Promise<void> => dialogue.send([encode("go\n")]);

/** The script has said `ready`. Resolves to the number of bytes that were sent. */
async function sendContent(dialogue: ScriptDialogue, content: Content): Promise<number> {
  let piece: Uint8Array[] = [];
  let size = 0;
  let total = 0;
  const sendPiece = async () => {
    await dialogue.send([encode(`go\n${size}\n`), ...piece]);
    // BusyBox's `head` reads ahead, so nothing more may be sent until it has ended.
    if (size > 0) await dialogue.hear();
    total += size;
    piece = [];
    size = 0;
  };
  for await (const batch of content) {
    for (let chunk of batch) {
      while (chunk.length > 0) {
        const part = chunk.subarray(0, dialogue.pieceBytes - size);
        piece.push(part);
        size += part.length;
        chunk = chunk.subarray(part.length);
        if (size >= dialogue.pieceBytes) await sendPiece();
      }
    }
  }
  if (size > 0) await sendPiece();
  // An empty piece ends the content.
  await sendPiece();
  return total;
}

/** Resolves to the size of the file once it is saved. */
export async function leadSave(dialogue: ScriptDialogue, save: ShellSave): Promise<number> {
  const sources = save.text.sources();
  // After a rename, pages need no private copy of their file.
  let resumeSecuring = () => {};
  const pause = new Promise<void>((resolve) => (resumeSecuring = resolve));
  for (const source of sources) source.yieldTo(pause);
  try {
    await dialogue.hear();
    const bytes = await sendContent(dialogue, save.content);
    for (;;) {
      const message = await dialogue.hear();
      const { word } = message;
      if (word === "saved") return bytes;
      if (word === "content" || word === "missing") save.onSighting?.(message);
      // The password may have taken minutes.
      if (word === "rename" || word === "overwrite") await save.checkAgain?.();
      if (word === "secure") {
        // The text must not be read from the file that is overwritten.
        resumeSecuring();
        for (const source of sources) await source.secure();
      }
      await goOn(dialogue);
      if (word === "overwrite") dialogue.backup = decode(message.bytes);
    }
  } finally {
    resumeSecuring();
  }
}
