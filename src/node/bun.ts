/** The single executable runs on Bun, whose Node.js streams cannot wait for a descriptor without blocking a thread. */

interface Reader {
  read(): Promise<{ readonly value?: Uint8Array | undefined }>;
  cancel(): Promise<void>;
}

interface Bun {
  file(descriptor: number): { stream(): { getReader(): Reader } };
}

export const bun = (globalThis as { Bun?: Bun }).Bun;

export interface Pieces extends AsyncIterable<Uint8Array> {
  /** Ends the pieces at once, and reads nothing more. */
  destroy(): void;
}

/** Reads a terminal or a pipe through the event loop. The descriptor stays open. */
export function piecesOf(runtime: Bun, descriptor: number): Pieces {
  const reader = runtime.file(descriptor).stream().getReader();
  return {
    async *[Symbol.asyncIterator]() {
      for (let { value } = await reader.read(); value; { value } = await reader.read()) yield value;
    },
    destroy: () => void reader.cancel().catch(() => {}),
  };
}
