/** Runs a real sshd, with keys and a configuration of its own, behind a relay on loopback that can be cut. */

import { execFileSync, spawn } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { exists } from "../../../src/node/arguments.ts";
import { createNodeHost } from "../../../src/node/host.ts";
import { startSsh } from "../../../src/node/ssh.ts";
import { folderWith, live, until } from "../../support/editing.ts";
import { isRoot, testWith, whereIs } from "../../support/needs.ts";

const SSHD = whereIs("sshd") || "/usr/sbin/sshd";
export const SSH_PROGRAMS = ["ssh", SSHD];
export const hasSsh = SSH_PROGRAMS.every(whereIs);
export const testWithSshd = testWith(...SSH_PROGRAMS);

const keys = folderWith();
beforeAll(() => {
  if (!hasSsh) return;
  for (const name of ["host", "user"])
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", keys(name)]);
  chmodSync(keys(), 0o755);
  // Root's sshd confines itself to this folder, which only the start of the service makes.
  if (isRoot) mkdirSync("/run/sshd", { recursive: true });
});

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Stands between ssh and one sshd for each connection. */
async function relayTo(config) {
  const links = new Set<{ socket: import("node:net").Socket; isSilent: boolean }>();
  const relay = {
    port: 0,
    connections: 0,
    get open() {
      return links.size;
    },
    bytesDown: 0,
    log: "",
    /** New connections are `served`, `refused` or `ignored`. */
    mode: "served",
    /** This sees each piece, and may give the number of its bytes after which the link is cut. */
    tap: (_bytes, _isUp): unknown => undefined,
    cut() {
      for (const { socket } of links) socket.destroy();
    },
    /** The open links pass nothing from now on. */
    silence() {
      for (const link of links) link.isSilent = true;
    },
  };
  const listener = createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => {});
    relay.connections++;
    if (relay.mode === "refused") return void socket.destroy();
    const link = { socket, isSilent: relay.mode === "ignored" };
    links.add(link);
    const sshd = spawn(SSHD, ["-i", "-e", "-f", config]);
    sshd.stderr.on("data", (text) => (relay.log += text));
    const pass = (from, to, isUp) =>
      from.on("data", (bytes) => {
        if (link.isSilent) return;
        if (!isUp) relay.bytesDown += bytes.length;
        const count = relay.tap(bytes, isUp);
        if (typeof count !== "number") return void to.write(bytes);
        link.isSilent = true;
        to.write(bytes.subarray(0, count), () => socket.destroy());
      });
    sshd.stdin.on("error", () => {});
    pass(socket, sshd.stdin, true);
    pass(sshd.stdout, socket, false);
    sshd.on("close", () => socket.end());
    socket.on("close", () => {
      links.delete(link);
      sshd.stdin.end();
    });
  });
  await new Promise<void>((resolve) => listener.listen(0, "127.0.0.1", resolve));
  relay.port = listener.address().port;
  cleanUps.push(() => {
    relay.cut();
    listener.close();
  });
  return relay;
}

/** Makes a server whose home folder has these files. Every name of a host leads to it, and to nothing else. */
export async function server(files = {}, { sshd = "", ssh = "", path = "/usr/bin:/bin" } = {}) {
  const at = folderWith(files);
  const own = folderWith({ "bin/.keep": "" });
  writeFileSync(
    own("sshd_config"),
    `${sshd}
    HostKey ${keys("host")}
    AuthorizedKeysFile ${keys("user.pub")}
    StrictModes no
    UsePAM no
    SetEnv HOME=${at()} PATH=${path}\n`,
  );
  const relay = await relayTo(own("sshd_config"));
  writeFileSync(
    own("config"),
    `${ssh}
    Host *
    HostName 127.0.0.1
    Port ${relay.port}
    IdentityFile ${keys("user")}
    IdentitiesOnly yes
    IdentityAgent none
    KexAlgorithms curve25519-sha256
    GlobalKnownHostsFile /dev/null
    UserKnownHostsFile ${own("known_hosts")}
    UpdateHostKeys no
    StrictHostKeyChecking accept-new\n`,
  );
  const program = `printf '%s\\n' "$*" >>'${own("calls")}'; exec '${whereIs("ssh")}' -F '${own("config")}' "$@"`;
  writeFileSync(own("bin/ssh"), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
  /** While this is over 1, the editor's timers are so many times shorter. */
  const clock = { speed: 1 };
  const base = createNodeHost();
  const host = {
    ...base,
    after: (milliseconds, task) => base.after(milliseconds / clock.speed, task),
    ssh: { isLocalName: exists, start: (...call) => startSsh(undefined, { PATH: own("bin") }, ...call) },
  };
  const read = (name) => readFileSync(at(name), "utf8");
  return {
    at,
    relay,
    clock,
    host,
    /** This is the source of a program `ssh`. */
    program,
    read,
    names: (folder = "") => readdirSync(at(folder)).sort(),
    calls: () => (existsSync(own("calls")) ? readFileSync(own("calls"), "utf8").trim().split("\n") : []),
    holds: (name, text) =>
      until(
        () => existsSync(at(name)) && read(name) === text,
        () => `${name} is not ${text.slice(0, 200)}`,
      ),
    /** Starts an editor on these names. One that starts with `~` is in the server's home folder. */
    edit(names, options = {}) {
      const files = [names].flat().map((name) => name.replace(/^~/, "ssh://box/~"));
      const editor = live({ host, files, size: { columns: 200, rows: 12 }, ...options });
      cleanUps.push(() => editor.end());
      return editor;
    },
  };
}
