import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { play, until } from "../support/editing.ts";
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
    let typed = "journalled;";
    kiro.type(typed);
    const logs = () =>
      readdirSync(`${stateFolder}/history`).map((name) => readFileSync(`${stateFolder}/history/${name}`));
    await kiro.sees(typed);
    await until(() => logs().some((log) => log.includes(typed)));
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
