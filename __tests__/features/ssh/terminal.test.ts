import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, readdirSync, statSync } from "node:fs";
import { constants } from "node:os";
import { until } from "../../support/editing.ts";
import { isRoot, testIf, whereIs } from "../../support/needs.ts";
import { home } from "../../support/pty.ts";
import { hasSsh, SSH_PROGRAMS, server, testWithSshd } from "./server.ts";

const USER = `kiro-ssh-${process.pid}`;
const PASSWORD = randomUUID();
const canAddUser = hasSsh && isRoot && ["useradd", "chpasswd"].every(whereIs);
const testWithUser = testIf(isRoot, "root", ...SSH_PROGRAMS, "useradd", "chpasswd");

beforeAll(() => {
  if (!canAddUser) return;
  execFileSync("useradd", [
    "--no-create-home",
    "--home-dir",
    "/",
    "--user-group",
    "--shell",
    "/bin/sh",
    USER,
  ]);
  execFileSync("chpasswd", { input: `${USER}:${PASSWORD}\n` });
});
afterAll(() => void (canAddUser && execFileSync("userdel", ["--force", USER], { stdio: "ignore" })));

function beside(far, files = {}) {
  const near = home(files);
  near.program("ssh", far.program);
  return near;
}

testWithUser("the terminal is ssh's for the host key and the password, and never unasked", async () => {
  const far = await server(
    { a: "old\n", roots: "root's\n" },
    { sshd: "PubkeyAuthentication no", ssh: "StrictHostKeyChecking ask" },
  );
  chmodSync(far.at(), 0o755);
  execFileSync("chown", [`${USER}:`, far.at("a")]);
  const url = `ssh://${USER}@box:${far.relay.port}/~`;
  const kiro = beside(far).kiro(`${url}/a:1:2`, `${url}/roots`);
  const prompts = () => kiro.output().split("password:").length - 1;
  await kiro.sees("continue connecting");
  kiro.type("yes\r");
  await kiro.sees("password:");
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("1 old");
  far.relay.cut();
  await kiro.sees("offline");
  const { connections } = far.relay;
  kiro.type("x");
  await kiro.sees("oxld");
  expect(prompts()).toBe(1);

  kiro.type("\x13");
  await until(() => prompts() === 2);
  await kiro.interruptPrompt("half a secret");
  await kiro.sees(/ssh was\s+interrupted/);
  kiro.type("\x13");
  await until(() => prompts() === 3);
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("Saved");
  // The folder is root's, so the file has been written in place.
  expect([far.read("a"), statSync(far.at("a")).uid > 0]).toEqual(["oxld\n", true]);
  expect(far.relay.connections - connections).toBeLessThanOrEqual(3);

  kiro.type("\x18y\x13");
  await kiro.sees(/roots:\s+permission\s+denied/);
  expect(kiro.screen.text).not.toContain("sudo");
  expect(kiro.output()).not.toContain(PASSWORD);
  expect(await kiro.quit("\x11n")).toBe(0);
});

testWithSshd(
  "a host key that is refused is an error, and one that is accepted is asked about once",
  async () => {
    const far = await server({ a: "far\n" }, { ssh: "StrictHostKeyChecking ask" });
    const near = beside(far, { a: "near\n" });
    const kiro = near.kiro(`ssh://box:${far.relay.port}`);
    await kiro.sees("continue connecting");
    kiro.type("no\r");
    await kiro.sees(/Cannot connect to box:\d+: Host key verification failed/);
    expect(await kiro.quit()).toBe(0);

    const diff = near.kiro("--diff", "a", "ssh://box/~/a");
    await diff.sees("continue connecting");
    diff.type("yes\r");
    await diff.sees(/near.*far/);
    // The terminal is asked about its colours at the first screen, which the question was not.
    await until(() => diff.output().includes("\x1b]11;?"));
    far.relay.cut();
    diff.type("x\x13");
    await far.holds("a", "xfar\n");
    expect(diff.output().split("continue connecting")).toHaveLength(2);
    expect(await diff.quit()).toBe(0);
  },
);

testWithSshd(
  "with a key, a jump host and a configuration for sessions, the screen is never left",
  async () => {
    const session = "RequestTTY force\nRemoteCommand false\nLocalCommand echo no\nPermitLocalCommand yes";
    const far = await server({ a: "old\n" }, { ssh: `Host box\nProxyJump gate\n${session}` });
    const near = beside(far);
    const kiro = near.kiro("ssh://box/~/a");
    await kiro.sees("1 old");
    expect(far.relay.connections).toBe(2);
    kiro.type("x\x13");
    await far.holds("a", "xold\n");
    expect(kiro.output()).not.toContain("\x1b[?1049l");
    expect(await kiro.quit()).toBe(0);
  },
);

testWithUser("a jump host that wants a password is never given an empty one", async () => {
  const ssh = `Host box\nProxyJump ${USER}@gate\nHost gate\nPubkeyAuthentication no`;
  const far = await server({ a: "old\n" }, { ssh });
  const near = home({ "tmp/.keep": "" });
  near.env.TMPDIR = near.at("tmp");
  near.program("ssh", far.program);
  const kiro = near.kiro("ssh://box/~/a");
  await kiro.sees("password:");
  kiro.type(`${PASSWORD}\r`);
  await kiro.sees("1 old");
  expect(far.relay.log).toContain("Accepted password");
  expect(far.relay.log).not.toMatch(/Failed (password|none)/);
  expect(await kiro.quit()).toBe(0);
  expect(readdirSync(near.at("tmp")).filter((name) => name.includes("ssh"))).toEqual([]);
});

testWithSshd.each([
  ["Ctrl-C before the first screen", ["--diff", "a"], "SIGINT", (kiro) => kiro.type("\x03")],
  ["a signal", [], "SIGTERM", (kiro) => kiro.child.kill("SIGTERM")],
])("%s ends the wait for a silent server, and leaves no ssh behind", async (_, args, signal, interrupt) => {
  const far = await server({ a: "far\n" });
  far.relay.mode = "ignored";
  const near = beside(far, { a: "near\n", "tmp/.keep": "" });
  near.env.TMPDIR = near.at("tmp");
  const kiro = near.kiro(...args, "ssh://box/~/a");
  await until(() => far.relay.open === 1);
  interrupt(kiro);
  expect((await kiro.exited).signal).toBe(constants.signals[signal]);
  await until(() => far.relay.open === 0);
  expect(readdirSync(near.at("tmp")).filter((name) => name.includes("ssh"))).toEqual([]);
});

testWithSshd("keys that are typed while the first screen is late are kept, in order", async () => {
  const far = await server({ a: "far\n" });
  const near = home({ a: "near\n" });
  near.program("ssh", `: > started; sleep 1.2; : > late; sleep 0.2\n${far.program}`);
  const kiro = near.kiro("--diff", "a", "ssh://box/~/a");
  await until(() => existsSync(near.at("started")));
  kiro.type("x");
  await until(() => existsSync(near.at("late")));
  kiro.type("y\x13");
  await far.holds("a", "xyfar\n");
  expect(await kiro.quit()).toBe(0);
});
