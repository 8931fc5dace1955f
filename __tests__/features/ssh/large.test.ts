import {
  appendFileSync,
  closeSync,
  openSync,
  renameSync,
  truncateSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { folderWith, mouse, paste, resize, until } from "../../support/editing.ts";
import { logLines, withoutHashes } from "../../support/paging.ts";
import { server, testWithSshd as test } from "./server.ts";

const paging = { threshold: 1 << 20 };
/** It has about 2 MB, in lines that are few enough to be compared quickly. */
const LOG = logLines(0, 10_000).replaceAll("end", "end".padEnd(180, "."));

test("both ends of a log of 64 GiB show, and it is searched and followed, for a few megabytes", async () => {
  const far = await server({ log: logLines(0, 20_000) });
  truncateSync(far.at("log"), 64 * 2 ** 30);
  appendFileSync(far.at("log"), `\n${logLines(50_000, 70_000)}`);
  const kiro = far.edit("~/log", { stateFolder: folderWith()() });
  await kiro.sees("1 line 0 ");
  kiro.send("ctrl-end");
  await kiro.sees("line 69999");
  expect(far.relay.bytesDown).toBeLessThan(1 << 20);
  for (const line of ["first news", "second news"]) {
    appendFileSync(far.at("log"), `${line}\n`);
    await kiro.sees(line);
  }
  kiro.send("ctrl-home ctrl-g", paste("line 19000 "));
  await kiro.sees("19001 line 19000 ");
  kiro.send("enter :reload");
  await kiro.sees("The file has not changed");
  kiro.send("ctrl-end");
  renameSync(far.at("log"), far.at("log.1"));
  writeFileSync(far.at("log"), "rotated\n");
  await kiro.sees("rotated");
  expect(far.relay.bytesDown).toBeLessThan(6 << 20);
});

test("paging stops before what has not come, and goes on when it has", async () => {
  const line = (number) => `${`row ${number} `.padEnd(999, ".")}\n`;
  const far = await server({ log: Array.from({ length: 3000 }, (_, index) => line(index + 1)).join("") });
  const kiro = far.edit("~/log", { paging });
  await kiro.sees("row 1 ");
  far.relay.mode = "refused";
  far.relay.cut();
  await kiro.sees("offline");
  const lineNow = () => Number(/ (\d+):1\b/.exec(kiro.screen.text)?.[1]);
  kiro.send(Array(60).fill("pagedown"));
  await kiro.sees(/… [\d.]+ MiB not here yet: offline/);
  const stop = lineNow();
  expect(stop).toBeLessThan(500);
  await kiro.sees(`${stop} row ${stop} `);
  kiro.send(resize(200, 40), ":toggle-wrap", Array(5).fill("pagedown"));
  await kiro.sees(/not here yet: offline\s*\n\s*\n/);
  expect(kiro.screen.text.split("not here yet")).toHaveLength(2);
  kiro.send(":toggle-wrap", resize(200, 12));
  // Only the jump crosses the gap, and neither the steps after it nor the wheel do.
  const wheel = mouse("press", 20, 3, { button: "wheel-up" });
  kiro.send("ctrl-end", Array(60).fill("pageup"), Array(20).fill(wheel));
  await kiro.sees(/ [89]\d%/);
  expect(kiro.screen.text).toMatch(/^ +row 2\d{3} /);
  kiro.send("alt-g '1500' enter");
  await kiro.sees("[incomplete]");
  far.relay.mode = "served";
  kiro.send(":reload");
  await kiro.sees("The file has not changed");
  expect(kiro.screen.text).not.toContain("[incomplete]");
  kiro.send("alt-g '1500' enter");
  await kiro.sees("1500 row 1500 ");
});

test("an edit of a part outlasts a crash, and a save keeps the rest", async () => {
  const far = await server({ log: LOG });
  const options = { paging, stateFolder: folderWith()() };
  const first = far.edit("~/log", options);
  await first.sees("line 0 ");
  far.relay.mode = "refused";
  far.relay.cut();
  await first.sees("offline");
  first.send("ctrl-end 'tail' enter");
  await first.sees("[incomplete]");
  await first.end();

  far.relay.mode = "served";
  const second = far.edit("~/log", options);
  await second.sees(/Recover/i);
  second.send("y ctrl-home 'head' ctrl-s");
  await far.holds("log", `head${LOG}tail\n`);
  await second.sees("Saved");
  second.send("ctrl-end");
  appendFileSync(far.at("log"), "grown\n");
  await second.sees("grown");
});

test("an edit starts the fetching, and history begins when the text is whole", async () => {
  const far = await server({ log: LOG });
  const options = { paging, stateFolder: folderWith()() };
  const first = far.edit("~/log", options);
  first.send("x");
  await until(() => far.relay.bytesDown > LOG.length);
  first.send("ctrl-s");
  await first.sees("Saved");
  first.send("ctrl-q");
  await first.ended;
  const second = far.edit("~/log", options);
  second.send("alt-g '10001' enter");
  await second.sees("10001:1");
  await until(() => {
    second.send("ctrl-u");
    return second.screen.text.includes("[+]");
  });
  expect(second.editor.text() === LOG).toBe(true);
});

test("edits to a file without a hash outlast a crash and growth, but not a change", async () => {
  const far = await server({ log: LOG });
  const options = { paging, stateFolder: folderWith()(), host: withoutHashes(far.host) };
  const first = far.edit("~/log", options);
  first.send("'A' ctrl-s");
  await first.sees("Saved");
  first.send("'B'");
  await first.sees("ABline 0 ");
  await first.end();

  appendFileSync(far.at("log"), "grown\n");
  const second = far.edit("~/log", options);
  await second.sees("Recover unsaved");
  second.send("y");
  await second.sees("Recovered");
  expect(second.editor.text() === `AB${LOG}grown\n`).toBe(true);
  await second.end();

  const third = far.edit("~/log", options);
  await third.sees("Recover unsaved");
  await third.end();

  writeFileSync(far.at("log"), far.read("log").replace("line 5000", "LINE 5000"));
  await far.edit("~/log", options).sees("has changed since");
});

for (const change of ["rewritten", "rewritten and longer", "replaced"])
  test(`a file that is ${change} gives no mixed text to a save`, async () => {
    const far = await server({ log: LOG });
    const kiro = far.edit("~/log", { paging });
    await kiro.sees("line 0 ");
    far.relay.mode = "refused";
    far.relay.cut();
    await kiro.sees("offline");
    kiro.send("x");
    await kiro.sees("[incomplete]");
    const theirs = LOG.replaceAll("line", "LINE") + (change === "rewritten" ? "" : "more\n");
    if (change === "replaced") {
      writeFileSync(far.at("next"), `${LOG}more\n`.replace("line 5000", "LINE 5000"));
      renameSync(far.at("next"), far.at("log"));
    } else {
      const descriptor = openSync(far.at("log"), "r+");
      writeSync(descriptor, theirs);
      closeSync(descriptor);
    }
    far.relay.mode = "served";
    kiro.send("ctrl-s");
    await kiro.sees("only a part of it was read (another program has changed the file on the server)");
  });

test("a touch before all has come does not keep an edit from being saved", async () => {
  const far = await server({ log: LOG });
  const kiro = far.edit("~/log", { paging });
  await kiro.sees("line 0 ");
  const { bytesDown } = far.relay;
  far.relay.tap = () => {
    if (far.relay.bytesDown < bytesDown + (512 << 10)) return;
    utimesSync(far.at("log"), 1, 1);
    far.relay.tap = () => {};
  };
  kiro.send("x ctrl-s");
  await kiro.sees("Saved");
  expect(far.read("log") === `x${LOG}`).toBe(true);
});

test("a search reaches the end of a file that has been saved", async () => {
  const far = await server({ log: LOG });
  const kiro = far.edit("~/log", { paging });
  kiro.send("x ctrl-s");
  await kiro.sees("Saved");
  kiro.send("ctrl-g", paste("line 9999 "));
  await kiro.sees("10000 line 9999 ");
});

test("a click on the scrollbar shows the middle without what lies before it", async () => {
  const far = await server({ log: LOG });
  const kiro = far.edit("~/log", { paging, settings: { scrollbar: true } });
  await kiro.sees("line 0 ");
  kiro.send(mouse("press", 199, 5), mouse("release", 199, 5));
  await kiro.sees(/^ +line [4-6]\d{3} /);
  expect(far.relay.bytesDown).toBeLessThan(LOG.length * 0.85);
});
