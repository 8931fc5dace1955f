import {
  appendFileSync,
  existsSync,
  readFileSync,
  renameSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";

export const CHANGES = ["append", "truncate", "rewrite", "rename"] as const;
export type Change = (typeof CHANGES)[number];

/** This stands for another program, which changes the file under the editor. */
export class ChangingFile {
  /** The file has held each of these. */
  readonly versions: Buffer[] = [];
  #changes = 0;

  constructor(
    readonly path: string,
    lines: number,
  ) {
    writeFileSync(path, this.#text(lines));
    this.note();
  }

  get changes(): number {
    return this.#changes;
  }

  note(): void {
    if (existsSync(this.path)) this.versions.push(readFileSync(this.path));
  }

  change(kind: Change, amount: number): void {
    const { path } = this;
    this.note();
    this.#changes++;
    const text = this.#text(amount);
    if (kind === "append") appendFileSync(path, text.subarray(0, amount * 7));
    else if (kind === "truncate") truncateSync(path, Math.min(amount * 11, readFileSync(path).length));
    else {
      if (kind === "rename") renameSync(path, `${path}.1`);
      writeFileSync(path, text);
    }
    // Two changes within one tick of the clock would have one stamp.
    utimesSync(path, this.#changes, this.#changes);
    this.note();
  }

  /** Every line names its version, so a mix of two is never a version itself. Some lines are longer than a page. */
  #text(lines: number): Buffer {
    const line = (index: number) =>
      `v${this.#changes} line ${index} ${index % 3 === 0 ? "a" : "é語😀".repeat(index % 41 === 1 ? 90 : 1)}\n`;
    return Buffer.from(Array.from({ length: lines }, (_, index) => line(index)).join(""));
  }
}
