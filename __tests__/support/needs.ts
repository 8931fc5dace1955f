import { spawnSync } from "node:child_process";

/** Where a program is installed, or "". */
export const whereIs = (program) =>
  spawnSync("/bin/sh", ["-c", 'command -v "$1"', "sh", program], { encoding: "utf8" }).stdout.trim();

/** Gives `test`, or one that skips and says what is lacking. */
export const testIf = (isPossible, needs) => (name, body) =>
  isPossible ? test(name, body) : test.skip(`${name} (needs ${needs})`, body);

export const testWith = (...programs) => testIf(programs.every(whereIs), programs.join(" and "));

export const testOnLinux = testIf(process.platform === "linux", "Linux");
