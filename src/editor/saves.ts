/** Remembers how the saves of one buffer have gone. `file-state.ts` makes them, and decides what follows from this. */

import type { FileFormat } from "../files/format.ts";
import type { DiskStamp } from "../files/stamp.ts";
import type { Rope } from "../text/rope.ts";
import type { Cancel } from "../text/scheduler.ts";
import type { Snapshot } from "../text/text-buffer.ts";
import type { Draft } from "./draft.ts";

/** A save was asked for this text and format, and left the buffer with `saved`. */
interface Success {
  readonly text: Rope;
  readonly format: FileFormat;
  readonly saved: Snapshot;
  readonly bytes: number;
}

/** A save has failed with `OutcomeUnknown`. It has succeeded after all if the file turns out to hold its draft. */
interface Doubt {
  readonly draft: Draft;
  succeed(stamp: DiskStamp, bytes: number): void;
}

/** @internal */
export class Saves {
  #over: Promise<void> | undefined;
  #hasSucceeded = false;
  #success: Success | undefined;
  #failure: { readonly message: string; isPending: boolean } | undefined;
  #doubt: Doubt | undefined;

  /** Resolves when the saves that have been asked for are over. */
  get over(): Promise<void> | undefined {
    return this.#over;
  }

  get hasSucceeded(): boolean {
    return this.#hasSucceeded;
  }

  /** Says why the last save failed, if it did. */
  get failure(): string | undefined {
    return this.#failure?.message;
  }

  /** The last save has failed, and no question about a way on is still open. */
  get hasFailedForGood(): boolean {
    return this.#failure?.isPending === false;
  }

  get doubt(): Doubt | undefined {
    return this.#doubt;
  }

  /** `saving` must not reject, and must end after the saves before it. */
  started(saving: Promise<unknown>): void {
    this.#failure = undefined;
    this.#over = saving.then(() => {});
  }

  succeeded(success: Success): void {
    this.#hasSucceeded = true;
    this.#success = success;
  }

  /** An earlier doubt stands, since a save that has failed for certain has not touched the file. */
  failed(message: string, doubt: Doubt | undefined): void {
    this.#failure = { message, isPending: false };
    this.#doubt = doubt ?? this.#doubt;
  }

  /** Notes that the user is being offered a way past the last failure, until the returned function is called. */
  offeringRemedy(): Cancel {
    const failure = this.#failure;
    if (failure) failure.isPending = true;
    return () => {
      if (failure) failure.isPending = false;
    };
  }

  /** Gives the save that left the buffer with `saved`, unless a reload did. */
  thatLeft(saved: Snapshot): Success | undefined {
    return this.#success?.saved === saved ? this.#success : undefined;
  }

  /** The file is known to hold `saved`, so whatever went before is forgotten, and its texts are let go. */
  settle(saved: Snapshot): void {
    this.#failure = undefined;
    this.#doubt = undefined;
    this.#success = this.thatLeft(saved);
  }
}
