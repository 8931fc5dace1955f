import { readdirSync, readFileSync } from "node:fs";
import { allNotices } from "../../scripts/package/notices.mjs";

const FOLDER = "scripts/package/notices";
const [, BUN_VERSION] = /BUN_VERSION = "(.*)"/.exec(readFileSync("scripts/package/executable.mjs", "utf8"));
const notices = allNotices("kiro's own\n", BUN_VERSION);

test("each library and polyfill that Bun lists has a notice", () => {
  const [libraries, polyfills] = readFileSync(`${FOLDER}/bun.txt`, "utf8")
    .split("## Polyfills")
    .map((part) => [...part.matchAll(/^\| \[`(.*?)`\]/gm)].map(([, name]) => name.toLowerCase()));
  expect([libraries.length, polyfills.length]).toEqual([25, 23]);
  const names = { libicu: "icu", picohttp: "picohttpparser", hdrhistogram_c: "hdrhistogram" };
  const files = libraries.map((name) => `${names[name] ?? name}.txt`);
  expect(readdirSync(FOLDER)).toEqual(expect.arrayContaining(files));
  for (const name of polyfills) expect(notices).toMatch(new RegExp(`^-- (.*, )?${name}-\\d`, "m"));
});

test("the notices hold JavaScriptCore's holders, and every full text that one of them refers to", () => {
  expect(notices).toMatch(/^JavaScriptCore .*\n(.*\n)*? +[\d-]+ Apple Inc$/m);
  const wanted = [...notices.matchAll(/^Full text below: (.*)/gm)].flatMap(([, list]) => list.split(", "));
  expect(wanted).toContain("LGPL-2");
  for (const name of new Set(wanted)) expect(notices).toContain(`=\n${name}\n\n`);
});

test("another version of Bun is refused until its libraries have been compared", () => {
  expect(() => allNotices("", "9.0.0")).toThrow("LICENSE.md of Bun 9.0.0");
});
