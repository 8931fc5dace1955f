/** What a file is besides its text, so that a deleted one can come back as it was. */

import type { FileFormat } from "../format.ts";
import { check, type Decoder, type Encoder, Tag } from "./format.ts";

export interface FileForm {
  readonly format: FileFormat;
  /** These are the permission bits, or 0 if they are not known. */
  readonly mode: number;
}

const LINE_ENDINGS = ["lf", "crlf", "cr"] as const;

export function writeForm(out: Encoder, { format, mode }: FileForm): void {
  out.number(Tag.form).string(format.encoding).number(Number(format.bom));
  out.number(LINE_ENDINGS.indexOf(format.lineEnding)).number(mode);
}

export function readForm(record: Decoder): FileForm {
  const [encoding, bom] = [record.string(), record.number() === 1];
  const [lineEnding, mode] = [LINE_ENDINGS[record.number()], record.number()];
  check(lineEnding && mode <= 0o7777);
  return { format: { encoding, bom, lineEnding }, mode };
}
