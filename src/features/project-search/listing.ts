/**
 * A listing is the results as they were found. Each file has a row for its name, a row for each matching line and an
 * empty row. Those rows are called slots, since an edit may leave any number of rows in the place of a line.
 */

import type { FoundLine } from "../../files/file-search.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import type { Version } from "./versions.ts";

export interface FoundFile {
  /** The name counts from the working folder. */
  readonly name: string;
  readonly lines: readonly FoundLine[];
  readonly version: Version;
  /** The lines come from a private buffer. The name does not show that if sudo or a link has opened it. */
  readonly isPrivate?: boolean;
}

export interface ListedFile extends FoundFile {
  /** This is the slot of the name. */
  readonly header: number;
}

const headerOf = (name: string): string => name.replace(/[\r\n]/g, "?");

export class Listing {
  readonly files: ListedFile[] = [];
  readonly headers = new Set<string>();
  lineCount = 0;
  excerptCount = 0;
  highestNumber = 0;

  /** Returns the file's rows. */
  add(file: FoundFile): string {
    const { name, lines } = file;
    this.files.push({ ...file, header: this.lineCount + 2 * this.files.length });
    this.headers.add(headerOf(name));
    this.lineCount += lines.length;
    this.highestNumber = Math.max(this.highestNumber, (lines.at(-1)?.number ?? 0) + 1);
    let rows = `${headerOf(name)}\n`;
    for (const { text, matchAt } of lines) {
      rows += `${text}\n`;
      if (matchAt !== undefined) this.excerptCount++;
    }
    return `${rows}\n`;
  }

  fileAt(slot: number): ListedFile | undefined {
    return this.files[firstIndexWhere(this.files, ({ header }) => header > slot) - 1];
  }

  lineAt(slot: number): FoundLine | undefined {
    const file = this.fileAt(slot);
    return file?.lines[slot - file.header - 1];
  }

  isEditable(slot: number): boolean {
    const line = this.lineAt(slot);
    return line !== undefined && line.matchAt === undefined;
  }
}
