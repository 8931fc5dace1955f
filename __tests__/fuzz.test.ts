import { existsSync, readFileSync } from "node:fs";
import { confinedTo } from "../fuzz/confined.ts";
import { createNodeHost } from "../src/node/host.ts";
import { folderWith, look } from "./support/editing.ts";

test("a fuzzed editor searches only its own folder, and writes nowhere else", async () => {
  const at = folderWith({ "own/a": "mine\n", other: "theirs\n" });
  const options = { host: confinedTo(at("own"), createNodeHost()), files: ["a"] };
  expect((await look(options, "alt-s 'e' enter")).text).toContain("1 line in 1 file");
  await look(options, "x ctrl-s :save-as '../new' enter n :save-as '../other' enter y n");
  expect(["own/a", "other"].map((name) => readFileSync(at(name), "utf8"))).toEqual(["xmine\n", "theirs\n"]);
  expect(existsSync(at("new"))).toBe(false);
});
