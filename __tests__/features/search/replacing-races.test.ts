import { appendFileSync } from "node:fs";
import { folderWith, live, until } from "../../support/editing.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";
import { editing, LARGE, LOCATING, loading, SteppedHost, write } from "../files/stepping.ts";

const replace = (from, to) => `:replace '${from}' enter '${to}' enter`;

test.each(["y", "a"])("%s replaces nothing if the file was followed under the question", async (answer) => {
  const kiro = await editing({ a: "cat cat\n" });
  await kiro.press(replace("cat", "dog"));
  write(kiro.at("a"), "the cat\n");
  await kiro.notice();
  expect(await kiro.press(answer)).toContain("Replace stopped");
  expect(kiro.text()).toBe("the cat\n");
});

test("replacing all stops if the file is followed during the search", async () => {
  const disk = new SteppedHost();
  const { now } = disk.host;
  let [step, skipped] = [0, 0];
  disk.host.now = () => {
    skipped += step;
    return now() + skipped;
  };
  const lines = LARGE.slice(0, 900_000);
  const kiro = await editing({ a: `cat\n${lines}` }, { disk });
  await kiro.press(replace("cat", "dog"));
  const following = disk.hold(LOCATING);
  write(kiro.at("a"), `cow\n${lines}`);
  await kiro.notice();
  // The clock races for one turn, so the search takes a pause, in which the file's text arrives.
  step = 100;
  setImmediate(() => {
    step = 0;
    following.release();
  });
  expect(await kiro.press("a")).toContain("Replace stopped");
  expect(kiro.text().slice(0, 4)).toBe("cow\n");
});

test("replacing goes on after a file that stays on disk has grown under the question", async () => {
  const text = `${logLines(0, 100)}cat\n`;
  const at = folderWith({ a: `cat\n${text}` });
  const kiro = live({ files: [at("a")], paging: TINY_PAGES });
  kiro.send(replace("cat", "horse"));
  await kiro.sees("Replace?");
  appendFileSync(at("a"), text);
  await until(() => kiro.editor.text() === `cat\n${text}${text}`);
  kiro.send("a");
  await kiro.sees(/Replaced|stopped/);
  const replaced = kiro.editor.text();
  await kiro.end();
  expect(replaced).toBe(`horse\n${logLines(0, 100)}horse\n${text}`);
});

test("replacing waits for the rest of a large file", async () => {
  const kiro = await loading({ a: `cat\n${LARGE}cat\n` });
  await kiro.press(replace("cat", "dog"), "a");
  expect(await kiro.release(kiro.load)).toContain("Replaced 2 matches");
});

test("a read-only editor asks for no pattern", async () => {
  const kiro = await editing({ a: "cat\n" }, { readOnly: true });
  expect(await kiro.press(":replace")).toContain("is read-only");
});

test.each([
  [":replace escape", /^(?!.*Internal error).*cat/s],
  [replace("cow", "dog"), /No match for "cow"/],
])("%s ends without a question", async (keys, screen) => {
  const kiro = await editing({ a: "cat\n" });
  expect(await kiro.press(keys)).toMatch(screen);
});
