import { Editor, keys } from "../src/node/index.ts";
import { median, report } from "./figures.ts";

const REVISIONS = 100_000;
const FRAME = { "a frame": 16 };

/** From the key to the frame that answers it, in an editor with a full history. */
export async function benchBrowser(): Promise<void> {
  let onFrame = (_data: string) => {};
  const times: Record<string, number[]> = {};
  async function* timed(work: string, names: string, shows: string) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const drawn = new Promise<void>((resolve) => {
      onFrame = (data) => data.includes(shows) && resolve();
    });
    const start = performance.now();
    yield* keys(names);
    await drawn;
    times[work] = [...(times[work] ?? []), performance.now() - start];
  }
  async function* input() {
    for (let step = 0; step < REVISIONS; step += 2) yield* keys("a enter");
    for (let round = 0; round < 5; round++) {
      yield* timed("undo", "ctrl-u", "");
      yield* timed(round === 0 ? "opening the browser first" : "opening it again", "alt-u", "History");
      yield* timed("a step in the browser", "down", "");
      yield* keys("escape");
    }
  }
  await new Editor({
    input: input(),
    output: { write: (data) => onFrame(data) },
    size: { columns: 120, rows: 40 },
  }).edit();
  for (const [work, values] of Object.entries(times))
    report(`${work}, ${REVISIONS} revisions`, median(values), FRAME, 1);
}
