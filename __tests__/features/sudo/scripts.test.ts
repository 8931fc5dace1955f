import { execFileSync, spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { LOADER, WRITE } from "../../../src/features/sudo/scripts.ts";
import { asLine } from "../../../src/files/shell-scripts.ts";
import { folderWith } from "../../support/editing.ts";
import { testIf, testWith, whereIs } from "../../support/needs.ts";

const TOOLS = "cat cmp cp dd grep head ls mkdir mktemp mv readlink rm rmdir sh sync tail touch".split(" ");

describe.each(["GNU", "BusyBox"])("the script that saves, with the tools of %s", (kind) => {
  const isGnu = kind === "GNU";
  const test = isGnu
    ? testIf(/GNU/.test(String(spawnSync("cp", ["--version"]).stdout)), kind)
    : testWith("busybox");
  const programs = TOOLS.map((tool) => [tool, whereIs(isGnu ? tool : "busybox")]);

  function setUp(files) {
    const at = folderWith(files);
    const bin = folderWith();
    for (const [tool, program] of programs) symlinkSync(program, bin(tool));
    /** Plays the editor's part, which ends its input at the word `diesAt`. */
    const save = (name, text, { size = text.length, diesAt = "", onWord = (_word, _child) => {} } = {}) => {
      const child = spawn(bin("sh"), ["-c", LOADER, "kiro", "MARK", at(name)], {
        env: { PATH: bin(), BLOCK_SIZE: "K", LS_BLOCK_SIZE: "K" },
      });
      let errors = "";
      let last = "";
      let output = "";
      const pieces = [...(size > 0 ? [`${size}\n${text}`] : []), "0\n"];
      child.stdin.on("error", () => {});
      child.stderr.on("data", (data) => (errors += data));
      child.stdout.on("data", (data) => {
        output += data;
        const [, before, word] = /^(.*)\nMARK (\w+)\n$/s.exec(output) ?? [];
        if (!word) return;
        [last, output] = [word, ""];
        if (last === "failed") errors = before ?? "";
        onWord(last, child);
        if (last === diesAt) child.stdin.end();
        else if (last === "started") child.stdin.write(asLine(WRITE));
        else child.stdin.write(last === "ready" ? `go\n${pieces.shift()}` : "go\n");
        if (last === "ready" && size > text.length) child.stdin.end();
      });
      return new Promise<string>((done) => child.on("close", () => done(errors.trim() || last)));
    };
    const replace = (tool, source) => {
      rmSync(bin(tool));
      writeFileSync(bin(tool), `#!/bin/sh\n${source}\n`, { mode: 0o755 });
    };
    return {
      at,
      save,
      replace,
      read: (name) => readFileSync(at(name), "utf8"),
      names: () => readdirSync(at()).sort(),
    };
  }

  test("writes longer, shorter and empty texts, and keeps the mode and hard links", async () => {
    const { at, save, read, names } = setUp({ a: "old\n", b: "old\n" });
    linkSync(at("b"), at("twin"));
    chmodSync(at("a"), 0o640);
    for (const text of ["a longer\0text", "go\n", ""]) {
      expect([await save("a", text), await save("b", text)]).toEqual(["saved", "saved"]);
      expect([read("a"), read("twin")]).toEqual([text, text]);
    }
    expect(statSync(at("a")).mode).toBe(0o100640);
    expect(names()).toEqual(["a", "b", "twin"]);
  });

  test("leaves the file alone if the text is cut short, the editor dies or a signal comes", async () => {
    const { save, read, names } = setUp({ a: "old\n" });
    const lastWord = isGnu ? "rename" : "overwrite";
    expect(await save("a", "new", { size: 9 })).toBe("only a part of the text arrived");
    await save("a", "new", { diesAt: lastWord });
    await save("a", "new", { onWord: (word, child) => word === "ready" && child.kill("SIGTERM") });
    expect([read("a"), names()]).toEqual(["old\n", ["a"]]);
  });

  test("follows a dangling link, and refuses what is no file", async () => {
    const { at, save, read } = setUp({});
    symlinkSync("odd\n", at("link"));
    symlinkSync("loop", at("loop"));
    mkdirSync(at("folder"));
    execFileSync("mkfifo", [at("pipe")]);
    expect([await save("link", "new"), read("odd\n")]).toEqual(["saved", "new"]);
    expect(await save("loop", "new")).toBe("the symbolic links form a loop");
    expect(await save("folder", "new")).toBe("it is a folder");
    expect(await save("pipe", "new")).toBe("it is a device or a pipe, not a file");
    expect(await save("no/file", "new")).toBe("nowhere");
    expect(existsSync(at("no"))).toBe(false);
  });

  // A static BusyBox runs its own tools, whatever `PATH` holds.
  if (!isGnu) return;

  test("writes in place where cp does not give the new file the old one's rights", async () => {
    const { at, save, read, replace } = setUp({ a: "old\n" });
    chmodSync(at("a"), 0o600);
    replace("cp", "exit 0");
    expect([await save("a", "new"), read("a"), statSync(at("a")).mode]).toEqual(["saved", "new", 0o100600]);
  });

  test("finishes a write in place that has begun, whatever signal comes", async () => {
    const { at, save, read, names, replace } = setUp({ a: "old and long\n" });
    linkSync(at("a"), at("twin"));
    replace("dd", `read -r pid <'${at("pid")}'; kill -INT $pid; kill -HUP $pid; exec ${whereIs("dd")} "$@"`);
    const onWord = (_word, child) => writeFileSync(at("pid"), `${child.pid}\n`);
    expect([await save("a", "new", { onWord }), read("twin")]).toEqual(["saved", "new"]);
    expect(names()).toEqual(["a", "pid", "twin"]);
  });

  test("puts the old content back after a failed write in place, or says where it is", async () => {
    const { at, save, read, names, replace } = setUp({ a: "old\n" });
    linkSync(at("a"), at("twin"));
    const fails = `printf 'half of the new' >'${at("a")}'; echo 'dd: No space left on device' >&2; exit 1`;
    replace("dd", `[ "$1" != if=new ] || { ${fails}; }; exec ${whereIs("dd")} "$@"`);
    expect(await save("a", "new")).toBe("No space left on device");
    expect([read("a"), names()]).toEqual(["old\n", ["a", "twin"]]);
    replace("dd", fails);
    const [, copy = ""] = /its old content is in (.*)/.exec(await save("a", "new")) ?? [];
    expect(readFileSync(copy, "utf8")).toBe("old\n");
  });
});
