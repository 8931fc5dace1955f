import { appendFileSync, writeFileSync } from "node:fs";
import { folderWith, live, until } from "../../support/editing.ts";
import { logLines, TINY_PAGES } from "../../support/paging.ts";

describe.each([
  ["on disk", 2000, TINY_PAGES],
  ["in memory", 50_000, undefined],
])("a search in a followed file %s", (_, count, paging) => {
  async function following() {
    const path = folderWith({ a: `hit\n${logLines(2, count)}` })("a");
    const kiro = live({ files: [path], paging, follow: true });
    await kiro.sees(`${count}:1`);
    return { kiro, path };
  }

  test("finds a match that arrives, also in two parts", async () => {
    const { kiro, path } = await following();
    kiro.send("ctrl-g 'latecomer'");
    await kiro.sees(/latecomer +no match/);
    appendFileSync(path, "a late");
    await kiro.sees("a late");
    appendFileSync(path, "comer\nmore\n");
    await kiro.sees(/latecomer +1\/1 /);
    kiro.send("enter 'X'");
    await kiro.sees("a Xlatecomer");
    await kiro.end();
  });

  test("does not give an old count as the whole", async () => {
    const { kiro, path } = await following();
    kiro.send("ctrl-g 'hit'");
    await kiro.sees(/hit +1\/1 /);
    appendFileSync(path, "a hit\na hit\n");
    await kiro.sees(/hit +1\/1\+/);
    kiro.send("down");
    await kiro.sees(/hit +2\/3 /);
    await kiro.end();
  });

  test.each([
    ["grown", appendFileSync],
    ["been replaced", writeFileSync],
  ])("follows again after Esc, when the file has %s", async (_, write) => {
    const { kiro, path } = await following();
    kiro.send("ctrl-g 'hit'");
    await kiro.sees(/hit +1\/1 /);
    write(path, `hit\n${"new\n".repeat(100)}`);
    await until(() => kiro.editor.text().endsWith("new\n"));
    kiro.send("escape");
    await until(() => !kiro.screen.text.includes("Search:"));
    appendFileSync(path, "newest\n");
    await kiro.sees("newest");
    await kiro.end();
  });
});
