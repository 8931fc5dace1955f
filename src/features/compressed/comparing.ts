import { concatBytes } from "../../files/bytes.ts";
import type { FileEnvironment } from "../../files/file-system.ts";
import type { FileFormat } from "../../files/format.ts";
import { agree, type KnownFile, type Reread } from "../../files/reread.ts";
import type { DiskStamp } from "../../files/stamp.ts";
import { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";

/** LF and CRLF are both in the text itself, so they make no difference to how bytes are read. */
const readsAlike = (a: FileFormat, b: FileFormat): boolean =>
  a.encoding === b.encoding && a.bom === b.bom && (a.lineEnding === "cr") === (b.lineEnding === "cr");

/** Tells whether an archive's fresh text is the known one, the known one and more, or another. */
export async function compareWithKnown(
  { scheduler, paging }: FileEnvironment,
  fresh: KnownFile & { readonly stamp: DiskStamp },
  known: KnownFile,
): Promise<Reread> {
  const { text, stamp } = fresh;
  const { length, byteLength, gapBytes } = known.text;
  const growth = text.byteLength - byteLength;
  const goesOn =
    gapBytes === 0 &&
    growth >= 0 &&
    growth <= (paging?.threshold ?? Infinity) &&
    readsAlike(fresh.format, known.format) &&
    length <= text.length &&
    text.byteAt(length) === byteLength &&
    // The known text may lie in a plain file that has been overwritten.
    (await agree(text, known.text, pacer(scheduler)).catch(() => false));
  if (!goesOn) return { state: "changed", ...fresh, shared: 0 };
  // The end is copied, so that each growth does not keep a scratch file of its own.
  const end = Rope.ofBytes(concatBytes([...text.sub(length).byteChunks()]));
  for (const source of text.sources()) source.release();
  if (growth === 0) return { state: "same", stamp };
  return { state: "changed", text: known.text.concat([end]), format: known.format, stamp, shared: length };
}
