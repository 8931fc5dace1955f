import { readFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import fc from "fast-check";
import { pause, play, until } from "../support/editing.ts";
import { home } from "../support/pty.ts";

const BODY = "a line that nobody touches\n".repeat(20_000);
const RUNS = Number(process.env.KILLS ?? 4);
const moments = fc.sample(
  fc.array(fc.record({ saves: fc.boolean(), wait: fc.noBias(fc.nat(40)) }), { minLength: 4, maxLength: 12 }),
  RUNS,
);

test.each(moments.map((steps, run) => [run, steps]))(
  "kill -9 while typing and saving, run %d",
  async (_, steps) => {
    const { kiro: start, read, at } = home({ "a.txt": BODY });
    const stateFolder = at(".local/state/kiro");
    const kiro = start("a.txt");
    await kiro.sees("nobody");
    const logs = async () =>
      (await readdir(`${stateFolder}/history`)).map((name) => readFileSync(`${stateFolder}/history/${name}`));
    let typed = "";
    // The first write is a long one, and is known to be whole only once the second has begun.
    for (const word of ["journalled;", "again;"]) {
      typed += word;
      kiro.type(word);
      // The folder may not be there yet, and a log may be replaced while it is being listed.
      await until(async () => (await logs().catch(() => [])).some((log) => log.includes(word)));
    }
    const versions = [""];
    for (const [index, { saves, wait }] of steps.entries()) {
      typed += `${index};`;
      if (saves) versions.push(typed);
      kiro.type(`${index};${saves ? "\x13" : ""}`);
      await pause(wait);
    }
    kiro.child.kill("SIGKILL");
    await kiro.exited;

    const head = (text) => (text.endsWith(BODY) ? text.slice(0, -BODY.length) : "the body is damaged");
    const onDisk = head(read("a.txt"));
    expect(versions).toContain(onDisk);
    // A script waits for the offer, however late it comes. With nothing to recover, the answer is typed.
    const next = await play({ files: [at("a.txt")], stateFolder }, "y");
    const recovered = head(next.text()).replace("y", "");
    expect(recovered).toBe(typed.slice(0, Math.max(recovered.length, onDisk.length, "journalled;".length)));
  },
);
