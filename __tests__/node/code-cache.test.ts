import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { until } from "../support/editing.ts";
import { home, KIRO } from "../support/pty.ts";

test("each part of the command gets its code cache in the first run that edits with it", async () => {
  const place = home({ "a.txt": "plain\n", "a.c": "int main;\n" });
  const built = dirname(KIRO);
  cpSync(built, place.at("dist"), { recursive: true, filter: (file) => file !== `${built}/cache` });
  const start = (name) => place.start(process.execPath, [place.at("dist/kiro.cjs"), name]);
  const cached = () => readdirSync(place.at("dist/cache")).map((name) => name.replace(/(-\w{8})?\..*/, ""));

  await start("--version").exited;
  expect(existsSync(place.at("dist/cache"))).toBe(false);

  const plain = start("a.txt");
  await plain.sees("plain");
  await plain.quit();
  expect(cached()).toEqual(expect.arrayContaining(["cli", "journaling"]));
  expect(cached()).not.toContain("line-engine");

  const code = start("a.c");
  await code.sees("int main");
  const looks = () =>
    [4, 8].map((column) => code.screen.terminal.buffer.active.getLine(0).getCell(column).getFgColor());
  await until(() => looks()[0] !== looks()[1]);
  await code.quit();
  expect(cached()).toContain("line-engine");
});

test("a cache that cannot be read, or is cut short, is done without", async () => {
  const place = home({ "a.txt": "plain\n" });
  cpSync(dirname(KIRO), place.at("dist"), { recursive: true });
  for (const [index, name] of readdirSync(place.at("dist/cache")).entries()) {
    const file = place.at(`dist/cache/${name}`);
    if (index % 2 === 0) truncateSync(file, 100);
    else {
      // Unlike a file without permissions, a folder cannot be read by root either.
      rmSync(file);
      mkdirSync(file);
    }
  }
  const kiro = place.start(process.execPath, [place.at("dist/kiro.cjs"), "a.txt"]);
  await kiro.sees("plain");
  expect(await kiro.quit("x\x13\x11")).toBe(0);
  expect(place.read("a.txt")).toBe("xplain\n");
});
