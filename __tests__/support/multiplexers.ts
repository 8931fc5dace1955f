// Real tmux and GNU Screen at their defaults. Each session has a socket of its own in the test's folder.
// Keys go to the terminal that the multiplexer runs in, so they pass through it as a user's do.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";

const LOCALE = "LC_ALL=C.UTF-8";

const sessions = [];
afterEach(() => {
  for (const end of sessions.splice(0)) end();
});

const run = (program, args, env) => spawnSync(program, args, { env, encoding: "utf8" }).stdout;

/** Runs a shell line in tmux, in a `home()`. `tmux(...)` gives the session a command, and returns its output. */
export function inTmux(place, line) {
  const server = ["-S", place.at("tmux.socket"), "-f", "/dev/null"];
  const tmux = (...args) => run("tmux", [...server, ...args], place.env);
  sessions.push(() => tmux("kill-server"));
  return { ...place.start("env", [LOCALE, "tmux", ...server, "new-session", "/bin/sh", "-c", line]), tmux };
}

/** Runs a shell line in GNU Screen, in a `home()`. `command(...)` gives the session a command. */
export function inScreen(place, line) {
  const SCREENDIR = place.at("screen");
  mkdirSync(SCREENDIR, { mode: 0o700 });
  const command = (...args) => run("screen", ["-X", ...args], { ...place.env, SCREENDIR });
  sessions.push(() => command("quit"));
  const args = [LOCALE, `SCREENDIR=${SCREENDIR}`, "screen", "/bin/sh", "-c", line];
  return { ...place.start("env", args), command };
}
