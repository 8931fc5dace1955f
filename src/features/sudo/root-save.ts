/** Leads the script `WRITE` through a save. */

import type { Content } from "../../files/writing.ts";
import type { Rope } from "../../text/rope.ts";
import { decode, encode } from "../../text/utf8.ts";
import type { Dialogue, Message } from "./dialogue.ts";

/** Each piece costs the script a few processes. */
const PIECE_BYTES = 4 << 20;

export interface RootSave {
  readonly text: Rope;
  /** These are the file's bytes, which are made of `text`. */
  readonly content: Content;
  /** This is given what the script has found in the file. */
  onSighting(message: Message): void;
  readonly checkAgain: (() => Promise<void>) | undefined;
}

/** The script has said `ready`. Resolves to the number of bytes that were sent. */
async function sendContent(dialogue: Dialogue, content: Content): Promise<number> {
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
    piece.push(...batch);
    for (const { length } of batch) size += length;
    if (size >= PIECE_BYTES) await sendPiece();
  }
  if (size > 0) await sendPiece();
  // An empty piece ends the content.
  await sendPiece();
  return total;
}

/** Resolves to the size of the file once it is saved. */
export async function leadSave(dialogue: Dialogue, save: RootSave): Promise<number> {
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
      if (word === "content" || word === "missing") save.onSighting(message);
      // The password may have taken minutes.
      if (word === "rename" || word === "overwrite") await save.checkAgain?.();
      if (word === "secure") {
        // The text must not be read from the file that is overwritten.
        resumeSecuring();
        for (const source of sources) await source.secure();
      }
      await dialogue.goOn();
      if (word === "overwrite") dialogue.backup = decode(message.bytes);
    }
  } finally {
    resumeSecuring();
  }
}
