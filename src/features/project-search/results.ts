/** Ties a buffer of results to the files: which row is which line in each revision, and what each file holds by now. */

import type { Document } from "../../editor/document.ts";
import { Refusal } from "../../editor/tasks.ts";
import { coarseDiff } from "../../text/common-ends.ts";
import { EditDiff } from "../../text/edit-diff.ts";
import type { Revision } from "../../text/history.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import type { Snapshot } from "../../text/text-buffer.ts";
import { Arrangement } from "./arrangement.ts";
import type { LineEdit } from "./line-edits.ts";
import { type ListedFile, Listing } from "./listing.ts";
import { type Circumstances, type Placed, place } from "./placing.ts";

/** This is what saves have put in the place of a file's lines, by their index. */
export type Written = ReadonlyMap<number, readonly string[]>;

export class Results {
  readonly listing = new Listing();
  readonly written = new Map<ListedFile, Written>();
  /** Says why the last save has left a file alone. */
  readonly problems = new Map<ListedFile, string>();
  /** A revision is missing here if it was made past the guard and broke a rule. It cannot be saved. */
  readonly #arrangements = new WeakMap<Revision, Arrangement>();
  #arrangement: Arrangement | undefined = Arrangement.asFound;
  #admitted: Placed | undefined;
  /** A macro goes back, and makes all of its steps again as one, which leads to this state. */
  #left: { readonly text: Rope; readonly arrangement: Arrangement | undefined } | undefined;

  constructor(readonly document: Document) {
    const { buffer } = document;
    this.#arrangements.set(buffer.history.current, Arrangement.asFound);
    buffer.onChange(({ diff, before, cause }) => {
      const { current } = buffer.history;
      if (cause === "travel") {
        this.#left = { text: before, arrangement: this.#arrangement };
        this.#arrangement = this.#arrangements.get(current);
      }
      if (cause !== "record" && cause !== "amend") return;
      this.#arrangement =
        diff === this.#admitted?.diff ? this.#admitted.arrangement : this.#after(before, diff);
      this.#admitted = this.#left = undefined;
      if (this.#arrangement) this.#arrangements.set(current, this.#arrangement);
      else this.#arrangements.delete(current);
    });
  }

  get arrangement(): Arrangement | undefined {
    return this.#arrangement;
  }

  requireArrangement(): Arrangement {
    if (this.#arrangement) return this.#arrangement;
    const undo = this.document.workspace.keyFor("undo");
    throw new Refusal(`An edit has lost track of which line is where; ${undo} takes it back`);
  }

  admit(diff: EditDiff, circumstances: Circumstances): EditDiff {
    this.#admitted = place(this.listing, this.requireArrangement(), this.document.text, diff, circumstances);
    return this.#admitted.diff;
  }

  /** Gives the number, from 0, that a file's line has on disk by now. */
  numberOf(file: ListedFile, index: number): number {
    let number = file.lines[index]?.number ?? 0;
    for (const [at, rows] of this.written.get(file) ?? []) if (at < index) number += rows.length - 1;
    return number;
  }

  /** Gives the files whose rows differ from what they hold, with the differences. */
  async unwritten({ text, revision }: Snapshot): Promise<Map<ListedFile, LineEdit[]>> {
    const arrangement = this.#arrangements.get(revision) ?? this.requireArrangement();
    const pace = pacer(this.document.workspace.host);
    const unwritten = new Map<ListedFile, LineEdit[]>();
    // Files that are found meanwhile are not in this text.
    for (const file of [...this.listing.files]) {
      const edits = this.#editsOf(file, text, arrangement);
      if (edits.length > 0) unwritten.set(file, edits);
      await pace();
    }
    return unwritten;
  }

  noteWritten(file: ListedFile, edits: readonly LineEdit[]): void {
    const rows = edits.map(({ index, fresh }) => [index, fresh] as const);
    this.written.set(file, new Map([...(this.written.get(file) ?? []), ...rows]));
  }

  /** Makes the saved text the one that shows what the files hold. An unmodified buffer takes that text. */
  async markSaved(): Promise<void> {
    const { document } = this;
    const { buffer } = document;
    if (this.#arrangement && (await this.unwritten(buffer.snapshot())).size === 0) buffer.markSaved();
    else await this.#branchFromSaved();
    document.parts.notify("saved");
  }

  async #branchFromSaved(): Promise<void> {
    const { document } = this;
    const { buffer } = document;
    const unwritten = await this.unwritten(buffer.saved);
    // More results may have come by now.
    const { saved } = buffer;
    const former = this.#arrangements.get(saved.revision) as Arrangement;
    const gains = new Map<number, number>();
    const edits = [...unwritten].flatMap(([{ header }, edits]) =>
      edits.map(({ index, old, fresh }) => {
        const slot = header + 1 + index;
        const row = former.firstRowOf(slot);
        gains.set(slot, old.length - fresh.length);
        const insert = old.map((line) => `${line}\n`).join("");
        return { from: saved.text.lineStart(row), to: saved.text.lineStart(row + fresh.length), insert };
      }),
    );
    this.#admitted = { diff: EditDiff.of(saved.text, edits), arrangement: former.with(gains) };
    const { diff, arrangement } = this.#admitted;
    const selection = saved.revision.after;
    const step = { ...document.stepFor(diff, "files"), before: selection, after: selection.map(diff) };
    buffer.markSaved(saved, step);
    this.#arrangements.set(buffer.saved.revision, arrangement);
  }

  #after(before: Rope, diff: EditDiff): Arrangement | undefined {
    if (this.#left && coarseDiff(this.#left.text, this.document.text).isEmpty) return this.#left.arrangement;
    try {
      const placed = this.#arrangement && place(this.listing, this.#arrangement, before, diff);
      return placed?.diff === diff ? placed.arrangement : undefined;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  #editsOf(file: ListedFile, text: Rope, arrangement: Arrangement): LineEdit[] {
    const { header, lines } = file;
    const startOf = (slot: number) => text.lineStart(arrangement.firstRowOf(slot));
    const rows = text.slice(startOf(header + 1), startOf(header + 1 + lines.length)).split("\n");
    const written = this.written.get(file);
    const edits: LineEdit[] = [];
    let row = 0;
    let gain = 0;
    lines.forEach(({ number, text: found }, index) => {
      const old = written?.get(index) ?? [found];
      const fresh = rows.slice(row, row + arrangement.countOf(header + 1 + index));
      if (old.length !== fresh.length || old.some((line, at) => line !== fresh[at]))
        edits.push({ index, number: number + gain, old, fresh });
      row += fresh.length;
      gain += old.length - 1;
    });
    return edits;
  }
}
