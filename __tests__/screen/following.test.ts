import { appendFileSync, truncateSync } from "node:fs";
import { folderWith, live, mouse, until } from "../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../support/paging.ts";

describe("with a very long line near the end of a file that is being counted", () => {
  async function atEnd() {
    const { host, release } = heldBack("measure");
    const files = [folderWith({ a: `${logLines(1, 2000)}${"é語".repeat(9000)}\nlast\n` })("a")];
    const kiro = live({ files, host, paging: TINY_PAGES, follow: true });
    await kiro.sees(/last.*counting/s);
    const count = () => {
      release();
      return kiro.sees("2002:1");
    };
    return { kiro, count };
  }

  test("the cursor stays in view", async () => {
    const { kiro, count } = await atEnd();
    await count();
    expect(kiro.screen.text).toContain("2001 last");
    await kiro.end();
  });

  test("a view that the wheel has moved stays where it is", async () => {
    const { kiro, count } = await atEnd();
    kiro.send(mouse("press", 9, 9, { button: "wheel-up" }));
    await until(() => !kiro.screen.text.includes("last"));
    await count();
    expect(kiro.screen.text).not.toContain("last");
    await kiro.end();
  });
});

test("both panes of a split go on following a file that has been emptied", async () => {
  const path = folderWith({ a: logLines(1, 100) })("a");
  const kiro = live({ files: [path], follow: true });
  kiro.send("ctrl-\\ s");
  await kiro.sees(/100:1.*100:1/s);
  truncateSync(path);
  await kiro.sees(/ 1:1.* 1:1/s);
  appendFileSync(path, logLines(1, 50));
  await kiro.sees("50:1");
  expect(kiro.screen.text).toMatch(/50:1.*50:1/s);
  await kiro.end();
});
