/** The single executable starts beside Neovim here, and does each other work beside the same source under Node.js. */

import { existsSync } from "node:fs";
import { EXECUTABLE, installedPeers, KIRO, UNDER_NODE } from "./editors.ts";
import { median, medians, report } from "./figures.ts";
import { FIRST_WORD, type Inputs, LAST_WORD, MB } from "./inputs.ts";
import { largeLog } from "./large-log.ts";
import { type Driven, driving } from "./pty.ts";
import { COLD_KEYS, counted, LAST_LINE, pasted, typeKeys } from "./steps.ts";

type Work = (program: Driven) => Promise<number>;

const timing = (command: readonly string[], file: string, work: Work) => () =>
  driving([...command, file], async (program) => {
    await program.when(FIRST_WORD);
    return work(program);
  });

const firstScreen: Work = async (program) => (await program.when(FIRST_WORD)) - program.startedAt;

const afterCount =
  (keys: string, done: RegExp): Work =>
  async (program) => {
    await counted(program);
    await program.quiet();
    return program.time(keys, () => done.test(program.screen));
  };

/** None holds a literal, and each first matches in the log's last line. The last has no outline either. */
const REGEXES = [
  "[cd][k-m][n-p][r-t][h-j]",
  "[c-f][a-z]{6}[_=][a-z]{6}",
  "\\b[a-f]\\w{13}",
  "[cd][k-m][n-p][r-t][h-j]|[x-z]{5}",
  "[cd][k-m][n-p][r-t][h-j]|\\s{5}",
];

export async function benchExecutable(inputs: Inputs): Promise<void> {
  if (!existsSync(EXECUTABLE)) return console.log("There is no executable; npm run package makes it");
  const neovim = installedPeers().filter(({ name }) => name === "neovim");
  const { executable, ...peer } = await medians(21, {
    executable: timing([EXECUTABLE], inputs.small, firstScreen),
    ...Object.fromEntries(
      neovim.map(({ name, command }) => [name, timing(command, inputs.small, firstScreen)]),
    ),
  });
  report("launch to the first screen, 1,000 lines", executable, peer, 0.9);

  const log = inputs.file("executable.log", () => largeLog(1000 * MB));
  const search = (keys: string) => afterCount(`\x07${keys}\r`, new RegExp(LAST_LINE));
  const replacing = KIRO.replaceAll("return", "yield");
  const works: [name: string, file: string, work: Work][] = [
    ["a key sent at the first screen", inputs.small, async (program) => (await typeKeys(program, 1))[0]],
    [
      "median of the first 30 keys",
      inputs.small,
      async (program) => median(await typeKeys(program, COLD_KEYS)),
    ],
    ["a replace-all in 10 MB", inputs.c(10 * MB), (program) => program.time(replacing.keys, replacing.done)],
    [
      "launch to all lines counted, 1 GB",
      log,
      async (program) => (await counted(program)) - program.startedAt,
    ],
    ["search to the end for a literal, 1 GB", log, search(pasted(LAST_WORD))],
    ...REGEXES.map((regex) => [`the same for ${regex}`, log, search(`\x1be${pasted(regex)}`)]),
    ["a whole filter, 1 GB", log, afterCount("\x1bltimeout\r", /"timeout" +\d+ lines/)],
  ];
  for (const [name, file, work] of works) {
    const { executable, ...node } = await medians(5, {
      executable: timing([EXECUTABLE], file, work),
      "Node.js": timing(UNDER_NODE, file, work),
    });
    report(name, executable, node, 1);
  }
}
