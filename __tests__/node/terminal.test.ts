import { existsSync, readdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { until } from "../support/editing.ts";
import { Emulator } from "../support/emulator.ts";
import { testWith } from "../support/needs.ts";
import { FAULT, home } from "../support/pty.ts";

const FILES = { "a.txt": "alpha\n", "b.txt": "beta\n" };
/** Leaves kiro's process id in `pid`. */
const KNOWN = `sh -c 'echo $$ > pid; exec kiro a.txt'`;

async function expectRecovery({ kiro: start, read }, text) {
  const kiro = start("a.txt");
  await kiro.sees("Recover unsaved changes? y/n");
  expect(await kiro.quit("y\x13\x11")).toBe(0);
  expect(read("a.txt")).toBe(text);
}

test("two files are edited, switched, resized and saved, with keys typed before the start", async () => {
  const { kiro: start, read } = home(FILES);
  const kiro = start("a.txt", "b.txt");
  kiro.type("1");
  await kiro.sees("1alpha");
  kiro.type("\x13\x182");
  await kiro.sees(/2beta.*b\.txt \[\+\].*2\/2/s);
  kiro.resize(40, 10);
  await until(() => /b\.txt.*1:2$/.test(kiro.screen.rows[8]));
  kiro.type("\x11");
  await kiro.sees("Unsaved changes in b.txt");
  expect(await kiro.quit("\x13\x11")).toBe(0);
  expect([read("a.txt"), read("b.txt")]).toEqual(["1alpha\n", "2beta\n"]);
});

test.each([
  ["a quit", undefined, /^before\nstatus 0$/],
  ["SIGTERM", "SIGTERM", /^before\n(Terminated.*\n)?status 143$/],
  ["SIGUSR1", "SIGUSR1", new RegExp(`^before\nstatus ${128 + constants.signals.SIGUSR1}$`)],
  ["an uncaught error", "SIGWINCH", /^before\n.*Error: planted.*status 1$/s],
])("the terminal is as before after %s", async (_, signal, rest) => {
  const place = home({ ...FILES, ...FAULT });
  const kiro = place.sh(`stty -g > before; echo before; ${KNOWN}; echo status $?; stty -g > after`);
  await kiro.sees("armed");
  kiro.type("x");
  await kiro.sees("xalpha");
  if (signal) process.kill(Number(place.read("pid")), signal);
  else kiro.type("\x11\x11");
  await kiro.exited;
  expect(kiro.screen.text.trimEnd()).toMatch(rest);
  expect(kiro.screen.terminal.modes).toEqual(new Emulator().terminal.modes);
  expect(kiro.output().lastIndexOf("\x1b[?25h")).toBeGreaterThanOrEqual(
    kiro.output().lastIndexOf("\x1b[?25l"),
  );
  // The emulator knows neither modifyOtherKeys nor kitty's keys.
  expect(kiro.output().match(/\[[<>][\d;]*[mu]/g)).toEqual(["[>4;2m", "[>5u", "[<u", "[>4m"]);
  expect(place.read("after")).toBe(place.read("before"));
  if (signal) await expectRecovery(place, "xalpha\n");
});

test.each([
  ["with", "129\n"],
  ["without", "1\n"],
])("a terminal that closes %s SIGHUP leaves the text recoverable", async (how, status) => {
  const place = home(FILES);
  // Only the session's leader gets the signal from the kernel, and this one lives on.
  const kiro = place.sh(`trap : HUP; ${KNOWN} 2> errors; echo $? > status`);
  await kiro.sees("alpha");
  kiro.type("x");
  await kiro.sees("xalpha");
  const send = (signal) => how === "with" && process.kill(Number(place.read("pid")), signal);
  // Stopped, so that it is still there to be signalled.
  send("SIGSTOP");
  kiro.child._socket.destroy();
  send("SIGHUP");
  send("SIGCONT");
  await until(() => existsSync(place.at("status")) && place.read("status") !== "");
  expect([place.read("status"), place.read("errors")]).toEqual([
    status,
    expect.stringMatching(/^(Hangup.*\n)?$/),
  ]);
  await expectRecovery(place, "xalpha\n");
});

test("a terminal that takes no output stops neither the journal nor SIGTERM", async () => {
  const place = home({ "a.txt": "alpha\n" }, { SSH_TTY: "remote" });
  const kiro = place.kiro("a.txt");
  await kiro.sees("alpha");
  kiro.child.pause();
  // Each copy is sent to the terminal, and together they are far more than it holds.
  kiro.type(`\x1b[200~${"z".repeat(2000)}\x1b[201~${"\x03".repeat(300)}\x15stalled `);
  const folder = place.at(".local/state/kiro/history");
  const holds = (name) =>
    existsSync(`${folder}/${name}`) && readFileSync(`${folder}/${name}`).includes("stalled ");
  await until(() => existsSync(folder) && readdirSync(folder).some(holds));
  kiro.child.kill("SIGTERM");
  expect((await kiro.exited).signal).toBe(constants.signals.SIGTERM);
  await expectRecovery(place, "stalled alpha\n");
});

test("a write that the system cuts short is an error, and leaves the old file whole", async () => {
  const old = "alpha\n".repeat(20_000);
  const { sh, read, at } = home({ "folder/a.txt": old });
  const kiro = sh("ulimit -f 16; kiro folder/a.txt");
  await kiro.sees("alpha");
  kiro.type("x\x13");
  await kiro.sees(/\[\+\].*Cannot save folder\/a.txt: the file is larger than the system allows/s);
  expect(await kiro.quit("\x11\x11")).toBe(0);
  expect([read("folder/a.txt") === old, readdirSync(at("folder"))]).toEqual([true, ["a.txt"]]);
});

describe("Ctrl-Z", () => {
  testWith("bash").each([
    ["directly", "kiro a.txt"],
    ["under a wrapper", "sh -c 'kiro a.txt; true'"],
  ])("%s gives the shell at once, and fg the editor", async (_, command) => {
    const { bash, read } = home(FILES);
    const shell = bash();
    shell.type(`${command}\r`);
    await shell.sees("alpha");
    shell.type("x\x1a");
    await shell.sees(/Stopped.*\nready\$/);
    shell.resize(60, 12);
    shell.type("fg\r");
    await until(() => /xalpha/.test(shell.screen.rows[0]) && /a\.txt/.test(shell.screen.rows[10]));
    shell.type("y\x13\x11");
    await shell.onScreen("normal");
    await shell.sees(/ready\$ fg\n.*\nready\$/);
    expect(read("a.txt")).toBe("xyalpha\n");
    expect(await shell.quit("exit\r")).toBe(0);
  });

  testWith("bash")("a stopped editor that is killed has left its text", async () => {
    const place = home(FILES);
    const shell = place.bash();
    shell.type("kiro a.txt\r");
    await shell.sees("alpha");
    shell.type("x\x1a");
    await shell.sees(/Stopped.*\nready\$/);
    await shell.quit("kill -9 %1; while kill -0 %1; do sleep 0.05; done; exit\r");
    await expectRecovery(place, "xalpha\n");
  });

  test("with no job control, the editor goes on", async () => {
    const { kiro: start, read } = home(FILES);
    const kiro = start("a.txt");
    await kiro.sees("alpha");
    kiro.type("\x1a");
    await until(() => kiro.output().split("\x1b[?1049h").length === 3);
    expect(await kiro.quit("x\x13\x11")).toBe(0);
    expect(read("a.txt")).toBe("xalpha\n");
  });
});

test("a second kiro on the file is told so, and harms neither", async () => {
  const place = home(FILES);
  const first = place.kiro("a.txt");
  await first.sees("alpha");
  first.type("x");
  await first.sees("xalpha");
  const second = place.kiro("a.txt");
  await second.sees("also open in another kiro");
  expect(await second.quit("y\x11\x11")).toBe(0);
  first.child.kill("SIGHUP");
  await first.exited;
  await expectRecovery(place, "xalpha\n");
});
