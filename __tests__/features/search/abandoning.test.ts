import { folderWith, live, until } from "../../support/editing.ts";
import { hostWithLargeFiles, logLines, TINY_PAGES } from "../../support/paging.ts";

/** Opens a file on disk whose tallies never end. */
async function withEndlessTallies() {
  const queries = [];
  const host = hostWithLargeFiles((name, perform, [, query]) => {
    if (name !== "tally") return perform();
    queries.push(query);
    return new Promise((_, reject) =>
      query.signal?.addEventListener("abort", () => reject(new Error("aborted"))),
    );
  });
  const kiro = live({ host, files: [folderWith({ a: logLines(0, 3000) })("a")], paging: TINY_PAGES });
  await kiro.sees("line 1 ");
  await until(() => !kiro.screen.text.includes("counting"));
  return { kiro, queries };
}

test("keys that come together have the workers search only for the last query", async () => {
  const { kiro, queries } = await withEndlessTallies();
  kiro.send("ctrl-g");
  await kiro.sees("Search:");
  kiro.send("'absent'");
  await until(() => queries.some(({ text }) => text === "absent"));
  expect(queries.map(({ text }) => text)).toEqual(["absent"]);
  kiro.send("escape");
  await kiro.end();
});

test.each([
  ["search", "ctrl-g 'absent'", "Search:"],
  ["filter", "alt-l 'absent' enter", "filtering"],
  ["replace", "alt-r 'absent' enter 'x' enter", "Esc stops"],
])("Esc in a %s waits for no tally, and frees the workers", async (_, keys, shown) => {
  const { kiro, queries } = await withEndlessTallies();
  kiro.send(keys);
  await kiro.sees(shown);
  await until(() => queries.length > 0);
  kiro.send("escape");
  await until(() => queries.every(({ signal }) => signal?.aborted));
  kiro.send("'typed'");
  await kiro.sees("typedline 0");
  expect(kiro.screen.text).not.toContain("aborted");
  await kiro.end();
});
