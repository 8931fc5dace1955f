import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FEATURES } from "../src/app/features.ts";
import { Dispatcher } from "../src/editor/dispatcher.ts";
import { Display } from "../src/editor/display.ts";
import type { WorkspaceOptions } from "../src/editor/options.ts";
import { Registry } from "../src/editor/registry.ts";
import { startUp } from "../src/editor/start-up.ts";
import { Workspace } from "../src/editor/workspace.ts";
import { keys } from "../src/input/keys.ts";
import { createNodeHost } from "../src/node/host.ts";
import { median, report, shown } from "./figures.ts";

const LINES = 180_000;
const FRAME_MILLISECONDS = 16;

const line = (at: number) =>
  `const value${at} = compute(${at}, "a few words to make the line as long as most");\n`;
const lines = (make: (at: number) => string) => Array.from({ length: LINES }, (_, at) => make(at)).join("");
const changedEvery = (step: number) =>
  lines((at) => (at % step === 0 ? line(at).replace("few", "lot") : line(at)));
const conflict = (at: number) => `<<<<<<< a\n${line(at)}||||||| b\n=======\n${line(-at)}>>>>>>> c\n`;

/** Each side has about 15 MiB, which is near the limit. A case with one text is not compared. */
const CASES: Record<string, () => string[]> = {
  "1,800 hunks": () => [lines(line), changedEvery(100)],
  "90,000 hunks": () => [lines(line), changedEvery(2)],
  "every line changed": () => [lines(line), changedEvery(1)],
  "every line removed": () => [lines(line), line(0)],
  "one line with two changes": () =>
    [lines(line), changedEvery(LINES - 1)].map((text) => text.replaceAll("\n", " ")),
  "4,500 conflicts": () => [lines((at) => (at % 40 === 0 ? conflict(at) : line(at)))],
};

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function measure(name: string, options: WorkspaceOptions): Promise<void> {
  const display = new Display({ write: () => true }, console.error);
  const workspace = new Workspace({ ...options, host: createNodeHost() }, display, new Registry(FEATURES));
  const dispatcher = new Dispatcher(workspace);
  const idle = async () => {
    while (!workspace.tasks.isIdle) await workspace.tasks.progress();
  };
  const start = performance.now();
  await startUp(workspace, () => display.attach(workspace));
  const firstScreen = performance.now() - start;
  await idle();
  const counted = performance.now() - start;
  const status = workspace.view.ask((part) => part.status?.());
  const timesOf = async (script: string) => {
    const times: number[] = [];
    for (const key of keys(`${script} `.repeat(15))) {
      const pressed = cpuTime();
      dispatcher.handle(key);
      display.drawNow();
      times.push(cpuTime() - pressed);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return median(times);
  };
  const [paging, typing] = [await timesOf("pagedown"), await timesOf("x")];
  report(
    `CPU time of a key and its frame with ${name}`,
    Math.max(paging, typing),
    { "a frame": FRAME_MILLISECONDS },
    1,
  );
  console.log(
    `  paging ${shown(paging)}, typing ${shown(typing)}; first screen ${shown(firstScreen)}, "${status}" ${shown(counted)}`,
  );
  display.detach();
  await workspace.close();
}

export async function benchDiff(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "kiro-diff-"));
  try {
    for (const [name, make] of Object.entries(CASES)) {
      const files = make().map((text, index) => {
        const path = join(folder, `${index}.txt`);
        writeFileSync(path, text);
        return { path };
      });
      const size = { columns: 120, rows: 40 };
      for (const wrap of [false, true])
        await measure(wrap ? `${name}, wrapped` : name, {
          size,
          settings: { wrap },
          [files.length > 1 ? "compared" : "files"]: files,
        });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
