import { chmodSync, constants, readFileSync } from "node:fs";
import { until } from "../support/editing.ts";
import { describeWith, testIf } from "../support/needs.ts";
import { EXECUTABLE, home, installedIn } from "../support/pty.ts";
import { saved } from "../support/relay.ts";

/** Over SSH each copy is sent to the terminal, and together these are far more than it holds. */
const FLOOD = `\x1b[200~${"z".repeat(2000)}\x1b[201~${"\x03".repeat(300)}\x15`;

async function expectSaveWhileStalled(place, kiro) {
  await kiro.sees("alpha");
  kiro.child.pause();
  kiro.type(`${FLOOD}stalled \x13`);
  await saved(place, "a.txt", "stalled alpha\n");
  kiro.child.resume();
  expect(await kiro.quit()).toBe(0);
}

testIf(!EXECUTABLE, "Node.js")(
  "a save does not wait for the terminal where there is no /proc, as on macOS",
  async () => {
    const withoutProc = `
    const fs = require("node:fs");
    const { openSync } = fs;
    fs.openSync = (path, ...rest) => openSync(/^\\/proc\\//.test(path) ? "/missing" : path, ...rest);`;
    const variables = { SSH_TTY: "remote", NODE_OPTIONS: "--require ./without-proc.cjs" };
    const place = home({ "a.txt": "alpha\n", "without-proc.cjs": withoutProc }, variables);
    await expectSaveWhileStalled(place, place.kiro("a.txt"));
  },
);

describeWith("su", "as a user who may not open the terminal", () => {
  /** Only root can use `su` without a password. Anyone else gets the same refusal from the terminal's mode. */
  function asStranger(place, line) {
    if (process.getuid() !== 0) return place.sh(`chmod 0 "$(tty)"; ${line}`);
    place.program("kiro", `exec ${installedIn(place.at("dist")).join(" ")} "$@"`);
    chmodSync(place.at(), 0o777);
    chmodSync(place.at("a.txt"), 0o666);
    return place.start("su", ["-m", "-s", "/bin/sh", "nobody", "-c", line]);
  }

  test("a save does not wait for the terminal, and the shell's descriptor still blocks", async () => {
    const place = home({ "a.txt": "alpha\n" }, { SSH_TTY: "remote" });
    const kiro = asStranger(place, "echo $$ > shell; bin/kiro a.txt; exit $?");
    await kiro.sees("alpha");
    await until(() => !isNonBlocking(place.read("shell").trim()));
    await expectSaveWhileStalled(place, kiro);
  });
});

function isNonBlocking(pid) {
  const flags = /flags:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/fdinfo/1`, "utf8"))[1];
  return (Number.parseInt(flags, 8) & constants.O_NONBLOCK) !== 0;
}
