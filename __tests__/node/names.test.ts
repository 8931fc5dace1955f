import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { parseArguments } from "../../src/node/arguments.ts";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { nodePrograms } from "../../src/node/programs.ts";
import { raw } from "../files/disk.ts";
import { folderWith, live, play } from "../support/editing.ts";
import { testIf, testOnLinux } from "../support/needs.ts";
import { EXECUTABLE, home, KIRO } from "../support/pty.ts";
import { saved } from "../support/relay.ts";

/** One name: for a shell, in C escapes, and as the editor holds it. */
const [IN_SHELL, BYTES, NAME] = [`"$(printf 'caf\\351')"`, "caf\xe9", "caf\udce9"];
const read = (path) => fs.readFileSync(raw(path), "utf8");
const list = (path) => fs.readdirSync(raw(path), "latin1").sort();

describe("two dots", () => {
  function linked() {
    const at = folderWith({ f: "outer\n", "real/f": "inner\n", "real/sub/g": "" });
    fs.symlinkSync("real/sub", at("link"));
    return at;
  }

  test("after a link lead to the file that cat reads", async () => {
    const at = linked();
    await play({ files: [`${at("link")}/../f`] }, "X ctrl-s");
    expect([read(at("f")), read(at("real/f"))]).toEqual(["outer\n", "Xinner\n"]);
  });

  test("after a link are followed by Tab, and by save-as", async () => {
    const at = linked();
    await play({}, `X :save-as '${at("link")}/../su' tab 'new' enter`);
    expect(list(at("real/sub"))).toEqual(["g", "new"]);
  });

  test("resolve as the kernel has it, and other links keep their names", () => {
    const at = linked();
    const resolved = (name) => nodeFileSystem.resolve(at(), name).slice(at().length);
    const names = ["link/../../f", "real/sub/.././/f", "link/g", "none/../../f", "f/../f"];
    expect(names.map(resolved)).toEqual(["/f", "/real/f", "/link/g", "/none/../../f", "/f/../f"]);
    expect(nodeFileSystem.resolve("a", "/../..")).toBe("/");
  });

  test("after a missing folder never come to name another file", async () => {
    const at = linked();
    await play({}, `X :save-as '${at("none")}/../f' enter y`);
    expect([read(at("f")), list(at())]).toEqual(["outer\n", ["f", "link", "real"]]);
  });
});

test("after --, a name has no position", () => {
  expect(parseArguments(["n:3", "--", "n:12", "n:1:2"]).files).toEqual([
    { path: "n", line: 3, column: 1 },
    { path: "n:12" },
    { path: "n:1:2" },
  ]);
});

describe("a name that is not UTF-8", () => {
  const ways = [
    ["an argument", IN_SHELL, ""],
    ["an argument with a position", `${IN_SHELL}:1`, ""],
    ["Tab in a prompt", "", "\x0fca\t\r"],
    ["find-file", "", "\x14find-file\r", /caf.*\n.*Find file/s, "caf\r"],
    ["the folder browser", ".", "", /caf/, "caf\r"],
  ];
  for (const [way, args, keys, shown, choice] of ways) {
    testOnLinux(`is opened by ${way}, and saved`, async () => {
      const { at, sh } = home({ "work/.keep": "" });
      fs.writeFileSync(raw(at(`work/${BYTES}`)), "old\n");
      const kiro = sh(`cd work; kiro ${args}`);
      await kiro.onScreen("alternate");
      kiro.type(keys);
      if (shown) await kiro.sees(shown).then(() => kiro.type(choice));
      await kiro.sees("old");
      expect(await kiro.quit("X\x13\x11")).toBe(0);
      expect([list(at("work")), read(at(`work/${BYTES}`))]).toEqual([[".keep", BYTES], "Xold\n"]);
    });
  }

  testOnLinux("is told from one that really holds U+FFFD, also in the store", async () => {
    const { at, sh } = home({ "caf\ufffd": "valid\n" });
    fs.writeFileSync(raw(at(BYTES)), "invalid\n");
    const edit = async (name, shown, keys) => {
      const kiro = sh(`kiro ${name}`);
      await kiro.sees(shown);
      await kiro.quit(`${keys}\x13\x11`);
    };
    await edit(IN_SHELL, "invalid", "X");
    await edit("caf\ufffd", "valid", "Y");
    await edit(IN_SHELL, "Xinvalid", "\x15");
    expect([read(at(BYTES)), fs.readFileSync(at("caf\ufffd"), "utf8")]).toEqual(["invalid\n", "Yvalid\n"]);
  });

  const places = [
    ["HOME", 'HOME="$PWD"', ".config", ".local/state"],
    ["the XDG variables", 'XDG_CONFIG_HOME="$PWD/c" XDG_STATE_HOME="$PWD/s"', "c", "s"],
  ];
  for (const [what, variables, config, state] of places) {
    testOnLinux(`serves as the working folder and in ${what}`, async () => {
      const { at, sh } = home();
      fs.mkdirSync(raw(at(`${BYTES}/${config}/kiro`)), { recursive: true });
      fs.writeFileSync(raw(at(`${BYTES}/${config}/kiro/config.toml`)), "line_numbers = true\n");
      fs.writeFileSync(raw(at(`${BYTES}/.editorconfig`)), "root = true\n");
      fs.writeFileSync(raw(at(`${BYTES}/a`)), "old\n");
      const kiro = sh(`cd ${IN_SHELL}; ${variables} KIRO_LOG_FILE="$PWD/log" kiro a`);
      await kiro.sees(/1 +old/);
      expect(await kiro.quit("X\x13\x11")).toBe(0);
      expect([read(at(`${BYTES}/a`)), list(at())]).toEqual(["Xold\n", ["bin", BYTES]]);
      expect(list(at(`${BYTES}/${state}/kiro/history`))).not.toEqual([]);
      expect(kiro.output()).not.toContain("Cannot");
    });
  }

  testOnLinux("is watched, also before the file exists", async () => {
    const at = folderWith();
    fs.mkdirSync(raw(at(BYTES)));
    const kiro = live({ files: [at(`${NAME}/${NAME}`)] });
    kiro.send("f12");
    await kiro.sees("not mapped");
    for (const text of ["first", "second", "third"]) {
      fs.writeFileSync(raw(at(`${BYTES}/${BYTES}`)), text);
      await kiro.sees(text);
    }
    await kiro.end();
  });

  testOnLinux("reaches a program as its path, folder, arguments and variables", async () => {
    const at = folderWith();
    fs.mkdirSync(raw(at(BYTES)));
    const script = '#!/bin/sh\nprintf "%s|" "$(pwd -P)" "$ODD" "$@"';
    fs.writeFileSync(raw(at(`${BYTES}/tell`)), script, { mode: 0o755 });
    const words = ["\\n\\0101\\c %s $(exit) `exit` '\" *\n\n", "", "-n"];
    const programs = nodePrograms({ PATH: at(NAME), ODD: `${NAME}7${words[0]}` });
    const chunks = [];
    await new Promise((ended) => {
      const output = (bytes) => chunks.push(bytes);
      programs.start([programs.find("tell"), NAME, ...words], at(NAME), { output, ended });
    });
    const told = Buffer.concat(chunks).toString("latin1").split("|");
    expect(told).toEqual([at(BYTES), `${BYTES}7${words[0]}`, BYTES, ...words, ""]);
  });

  testIf(process.platform === "linux" && !EXECUTABLE, "Node.js on Linux")(
    "is refused where its bytes cannot be known",
    () => {
      // A title overwrites what /proc shows of the arguments.
      const line = `exec "$0" --title=other "$1" ${IN_SHELL}`;
      const { status, stderr } = spawnSync("/bin/sh", ["-c", line, process.execPath, KIRO], {
        detached: true,
      });
      expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/^kiro: .*not UTF-8.*\n$/)]);
    },
  );
});

// Bun refuses to start there, in two lines of its own.
(EXECUTABLE ? describe.skip : describe)("in a working folder that has been removed", () => {
  const REMOVE = "mkdir gone; cd gone; rmdir ../gone";

  test("a relative name gets one line", async () => {
    const kiro = home().sh(`${REMOVE}; kiro a`);
    expect((await kiro.exited).exitCode).toBe(2);
    expect(kiro.screen.text).toContain("kiro: the working folder has been removed");
  });

  test("an absolute name is edited, and a relative one in a prompt fails plainly", async () => {
    const place = home({ a: "old\n" });
    const kiro = place.sh(`${REMOVE}; kiro ~/a`);
    await kiro.sees("old");
    kiro.type("X\x13\x0fb\rY\x13");
    await kiro.sees("Cannot save b: no such file");
    await saved(place, "a", "Xold\n");
  });

  testOnLinux("no folder can be made, and the attempt ends", async () => {
    const at = folderWith({ "gone/a": "" });
    const descriptor = fs.openSync(at("gone"), "r");
    execFileSync("rm", ["-r", at("gone")]);
    await expect(nodeFileSystem.mkdir(`/proc/self/fd/${descriptor}/a/b`)).rejects.toMatchObject({
      code: "ENOENT",
    });
    fs.closeSync(descriptor);
  });
});
