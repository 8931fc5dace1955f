import { clipboardSequence } from "../screen/terminal-modes.ts";
import { requireRead } from "../text/pages.ts";
import { Queue } from "../text/queue.ts";
import type { Span } from "../text/rope.ts";
import { SpanBuilder } from "../text/span.ts";
import * as utf8 from "../text/utf8.ts";
import type { Document } from "./document.ts";
import type { Workspace } from "./workspace.ts";

/** A clip has one piece for each cursor. */
export type Pieces = readonly Span[];

export interface Clip {
  readonly pieces: Pieces;
  /** Text from another program has no source. */
  readonly source?: Document;
  /** The pieces are the rows of a rectangle. */
  readonly isBlock?: boolean;
}

const RING_SIZE = 32;
/** Terminals drop longer OSC 52 sequences, and some stall on them. */
const MAX_TERMINAL_BYTES = 750_000;
const MAX_SYSTEM_UNITS = 64_000_000;

function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

function joined(first: Span, second: Span): Span {
  const builder = new SpanBuilder();
  builder.add(first);
  builder.add(second);
  return builder.finish();
}

/** Keeps the kill ring, and links it with the system's clipboard. */
export class Clipboard {
  #ring: Clip[] = [];
  /** The system's clipboard held this when we last looked or wrote. Anything else is newer than the ring. */
  #lastSystemText: string | undefined;
  readonly #systemCalls = new Queue();
  /** `older` has gone this far back. */
  #depth = 0;

  constructor(readonly workspace: Workspace) {}

  get latest(): Clip | undefined {
    return this.#ring[0];
  }

  copy(clip: Pieces, isBlock = false): void {
    this.#push({ pieces: clip, source: this.workspace.document, isBlock });
    const { host, tasks } = this.workspace;
    if (clip.reduce((length, piece) => length + piece.length, 0) > MAX_SYSTEM_UNITS) {
      this.workspace.warn("This is too long for the system clipboard; it can be pasted here");
      this.#readSystemClipboard();
      return;
    }
    const text = clip.map((piece) => piece.toString()).join("\n");
    const { clipboard } = host;
    if (!clipboard) this.#sendToTerminal(text);
    else {
      const copying = this.#systemCalls.run(async () => {
        if (await clipboard.copy(text)) this.#lastSystemText = text;
        else this.#sendToTerminal(text);
      });
      void tasks.background(copying);
    }
  }

  /** Removed text stays off the system's clipboard. With `side`, it joins the latest clip at that end. */
  kill(clip: Pieces, side?: "start" | "end"): void {
    const { latest } = this;
    if (side && latest?.pieces.length === clip.length) {
      const pieces = latest.pieces.map((piece, index) => {
        const more = clip[index] as Span;
        return side === "end" ? joined(piece, more) : joined(more, piece);
      });
      this.#ring[0] = { ...latest, pieces };
    } else {
      this.#push({ pieces: clip, source: this.workspace.document });
      this.#readSystemClipboard();
    }
  }

  /** Gives what a paste should insert. */
  async current(): Promise<Clip | undefined> {
    const { host, tasks } = this.workspace;
    const { clipboard } = host;
    if (clipboard) {
      const text = await tasks.stoppable(this.#systemCalls.drained().then(() => clipboard.paste()));
      const same = (other = "") => text?.replace(/\r/g, "") === other.replace(/\r/g, "");
      if (text && !same(this.#lastSystemText)) this.#push({ pieces: [utf8.storable(text)] });
      this.#lastSystemText = text ?? this.#lastSystemText;
    }
    this.#depth = 0;
    return this.latest;
  }

  older(): Clip | undefined {
    this.#depth = (this.#depth + 1) % Math.max(1, this.#ring.length);
    return this.#ring[this.#depth];
  }

  /** A clip may outlive its buffer, and must hold nothing that could not be read. */
  #push(clip: Clip): void {
    for (const piece of clip.source?.text.diskBytes ? clip.pieces : []) {
      if (typeof piece === "string") requireRead(piece);
      else for (const source of piece.sources()) source.share();
    }
    this.#ring = [clip, ...this.#ring.slice(0, RING_SIZE - 1)];
  }

  #readSystemClipboard(): void {
    const { clipboard } = this.workspace.host;
    if (!clipboard) return;
    void this.#systemCalls.run(async () => {
      this.#lastSystemText = (await clipboard.paste()) ?? this.#lastSystemText;
    });
  }

  #sendToTerminal(text: string): void {
    const { surface, options } = this.workspace;
    if (options.terminal?.modern === false) return;
    const bytes = utf8.encode(text.slice(0, MAX_TERMINAL_BYTES + 1));
    if (bytes.length <= MAX_TERMINAL_BYTES) surface.send(clipboardSequence(base64(bytes), options.terminal));
    else this.workspace.warn("This is too long for the terminal's clipboard; it can be pasted here");
  }
}
