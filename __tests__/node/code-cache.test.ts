import { cpSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { until } from "../support/editing.ts";
import { home, KIRO } from "../support/pty.ts";

test("each part of the command gets its code cache in the first run that edits with it", async () => {
  const place = home({ "a.txt": "plain\n", "a.c": "int main;\n" });
  cpSync(dirname(KIRO), place.at("dist"), { recursive: true, filter: (file) => !file.endsWith(".cache") });
  const start = (name) => place.start(process.execPath, [place.at("dist/kiro.cjs"), name]);
  const cached = () =>
    readdirSync(place.at("dist")).flatMap((name) => (name.endsWith(".cache") ? name.split(".")[0] : []));

  await start("--version").exited;
  expect(cached()).toEqual([]);

  const plain = start("a.txt");
  await plain.sees("plain");
  await plain.quit();
  expect(cached().sort()).toEqual(["main", "rest"]);

  const code = start("a.c");
  await code.sees("int main");
  const looks = () =>
    [4, 8].map((column) => code.screen.terminal.buffer.active.getLine(0).getCell(column).getFgColor());
  await until(() => looks()[0] !== looks()[1]);
  await code.quit();
  expect(cached().sort()).toEqual(["colours", "main", "rest"]);
});
