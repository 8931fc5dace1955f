import { Baseline } from "../src/text/baseline.ts";
import { changedLines } from "../src/text/changed-lines.ts";
import { EditDiff } from "../src/text/edit-diff.ts";
import { hunkAfter } from "../src/text/hunk-search.ts";
import { joinAdjacent, lineHunks } from "../src/text/hunks.ts";
import { Rope } from "../src/text/rope.ts";
import { TextBuffer } from "../src/text/text-buffer.ts";
import { median, report, shown } from "./figures.ts";

const REPLACEMENTS = 100_000;
const ROUNDS = 5;
const FRAME_MILLISECONDS = 16;

const SHAPES = {
  "with a line between them": "  total = old(first, second);\n  print(total);\n",
  "on every line, which is one hunk": "  total = old(first, second);\n",
  "on one line": "total = old(first, second); ",
};

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function replaced(unit: string): Baseline {
  const buffer = new TextBuffer(Rope.ofBytes(new TextEncoder().encode(unit.repeat(REPLACEMENTS))));
  const baseline = new Baseline(buffer.text, buffer, EditDiff.none);
  const edits = Array.from({ length: REPLACEMENTS }, (_, index) => {
    const from = index * unit.length + unit.indexOf("old");
    return { from, to: from + 3, insert: "newer" };
  });
  buffer.apply(EditDiff.of(buffer.text, edits));
  return baseline;
}

/** Each round has a fresh replace-all, so that no figure gains from what an earlier search has remembered. */
export async function benchHunks(): Promise<void> {
  for (const [shape, unit] of Object.entries(SHAPES)) {
    const [searches, keys]: [number[], number[]] = [[], []];
    let listing = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const baseline = replaced(unit);
      const { before, after, buffer, changes } = baseline;
      const middle = after.length >> 1;
      searches.push(timed(() => hunkAfter(baseline, middle) ?? hunkAfter(baseline, -1)));
      keys.push(
        timed(() => {
          buffer.apply(EditDiff.of(after, [{ from: middle, to: middle, insert: "x" }]));
          changedLines(baseline, { from: middle - 1000, to: middle + 1000 });
        }),
      );
      if (round === 0) listing = timed(() => [...joinAdjacent(lineHunks(before, after, changes.toDiff()))]);
    }
    const work = `next-hunk after ${REPLACEMENTS} replacements ${shape}`;
    report(work, median(searches), { "a frame": FRAME_MILLISECONDS }, 1);
    console.log(`  the first time ${shown(searches[0])}; listing every hunk ${shown(listing)}`);
    console.log(`  a key with its signs ${shown(median(keys))}`);
  }
}
