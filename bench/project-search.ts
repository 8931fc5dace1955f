/** Times `search-project` on a real tree against ripgrep, which lists the same files and prints the same lines. */

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram } from "../src/node/find-program.ts";
import { KIRO } from "./editors.ts";
import { median, report } from "./figures.ts";
import { driving } from "./pty.ts";

const ROUNDS = 5;
const FIRST_GOAL_MILLISECONDS = 100;
const TYPING_MILLISECONDS = 300;
const [ALT_S, ALT_E] = ["\x1bs", "\x1be"];
/** Linux counts a process's time in hundredths of a second. */
const TICK_MILLISECONDS = 10;

interface Case {
  readonly pattern: string;
  readonly isRegex?: boolean;
  /** The first files have no match, so the first results take as long as the search does to reach one. */
  readonly isRare?: boolean;
}

/** These occur in C and in JavaScript. As in the prompt, a pattern without a capital matches in any case. */
const CASES: readonly Case[] = [
  { pattern: "deprecated" },
  { pattern: "Copyright" },
  { pattern: "(TODO|FIXME):? \\w+", isRegex: true },
  { pattern: "\\b\\d{4}-\\d\\d-\\d\\d\\b", isRegex: true },
  { pattern: "[A-Z]{24}", isRegex: true, isRare: true },
  { pattern: "no_such_word_anywhere", isRare: true },
];

function ripgrep(folder: string, args: readonly string[]) {
  const same = ["--no-config", "--hidden", "--no-require-git", "--no-ignore-dot", "--no-ignore-global"];
  const command = ["rg", ...same, "--no-ignore-parent", "--glob=!.git", "--max-filesize=32M", ...args, "."];
  const start = performance.now();
  const { stdout, stderr } = spawnSync("bash", ["-c", 'TIMEFORMAT="%U %S"; time "$@"', "-", ...command], {
    cwd: folder,
    encoding: "latin1",
    maxBuffer: 2 ** 29,
  });
  const wall = performance.now() - start;
  const [user, system] = (stderr.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
  return { wall, cpu: (user + system) * 1000, lines: stdout.split("\n").length - 1 };
}

/** Each search is the first of a new process. The times are from Enter to the screen. */
function kiro(folder: string, { pattern, isRegex }: Case) {
  return driving(["/bin/sh", "-c", 'cd "$0" && exec "$@"', folder, ...KIRO.command], async (editor) => {
    await editor.when("[No Name]");
    await editor.quiet();
    const ticks = editor.cpuTicks;
    await editor.time(ALT_S, "Search project");
    await editor.send((isRegex ? ALT_E : "") + pattern);
    await sleep(TYPING_MILLISECONDS);
    const start = performance.now();
    await editor.send("\r");
    const first = (await editor.when(() => /\[Search: |No match/.test(editor.screen))) - start;
    const all = (await editor.when(() => !editor.screen.includes("[loading]"))) - start;
    const lines = Number(/(\d+) lines? in \d+ file/.exec(editor.screen)?.[1] ?? 0);
    return { first, all, lines, cpu: (editor.cpuTicks - ticks) * TICK_MILLISECONDS };
  });
}

export async function benchProjectSearch(tree = "node_modules"): Promise<void> {
  const folder = resolve(tree);
  if (!findProgram("rg", process.env)) return console.log("ripgrep is not installed");
  console.log(`${folder}: ${ripgrep(folder, ["--files"]).lines} files`);
  for (const each of CASES) {
    const args = ["--smart-case", "--line-number", ...(each.isRegex ? [] : ["-F"]), "-e", each.pattern];
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({ theirs: ripgrep(folder, args), ours: await kiro(folder, each) });
    const [{ ours, theirs }] = rounds;
    const of = (figure: (round: (typeof rounds)[number]) => number) => median(rounds.map(figure));
    console.log(`${each.pattern}: ${ours.lines} lines (ripgrep ${theirs.lines})`);
    if (!each.isRare)
      report(
        "  first results",
        of(({ ours }) => ours.first),
        { limit: FIRST_GOAL_MILLISECONDS },
        1,
      );
    report(
      "  all results",
      of(({ ours }) => ours.all),
      { ripgrep: of(({ theirs }) => theirs.wall) },
      2.5,
    );
    report(
      "  processor time",
      of(({ ours }) => ours.cpu),
      { ripgrep: of(({ theirs }) => theirs.cpu) },
      2.5,
    );
  }
}
