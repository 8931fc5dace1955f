// npm run bench -- [--traces FOLDER] [--file PATH] [--tree FOLDER] [--folder PATH]... [--language ID]...
//   [--no-gigabyte] [--gigabytes 1,10] [SECTION...]
import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { benchBrowser } from "./browser.ts";
import { benchDiff } from "./diff.ts";
import { benchExecutable } from "./executable.ts";
import { benchHighlight } from "./highlight.ts";
import { benchHistory } from "./history.ts";
import { benchHunks } from "./hunks.ts";
import { FIRST_WORD, Inputs, LAST_WORD, MB } from "./inputs.ts";
import { LargeLog } from "./large-files.ts";
import { benchProjectSearch } from "./project-search.ts";
import { benchRunOns } from "./run-ons.ts";
import { SideBySide } from "./side-by-side.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    traces: { type: "string" },
    tree: { type: "string" },
    file: { type: "string" },
    "no-gigabyte": { type: "boolean" },
    folder: { type: "string", multiple: true, default: ["/etc"] },
    language: { type: "string", multiple: true },
    gigabytes: { type: "string", default: "1,10" },
  },
});

const inputs = new Inputs();
const { file } = values;
const generated = {
  "100 MB": () => inputs.c(100 * MB),
  ...(values["no-gigabyte"] ? {} : { "1 GB": () => inputs.c(1000 * MB) }),
};
// A copy, with a word at each end to recognise on the screen.
const given = (path: string) => () =>
  inputs.file(basename(path), () => [`${FIRST_WORD}\n`, readFileSync(path), `\n${LAST_WORD}\n`]);
const editors = new SideBySide(inputs, file ? { [basename(file)]: given(file) } : generated);

const sections: Record<string, () => Promise<void>> = {
  start: () => editors.start(),
  load: () => editors.load(),
  "first-keys": () => editors.firstKeys(),
  keys: () => editors.keys(),
  cursors: () => editors.cursors(),
  scrolling: () => editors.scrolling(),
  bytes: () => editors.bytes(),
  bulk: () => editors.bulk(),
  scaling: () => editors.scaling(),
  footprint: () => editors.footprint(),
  large: async () => {
    for (const size of values.gigabytes.split(",")) await new LargeLog(inputs, Number(size)).run();
  },
  executable: () => benchExecutable(inputs),
  highlight: benchHighlight,
  "run-ons": () => benchRunOns(values.folder, values.language),
  history: () => benchHistory(values.traces),
  hunks: benchHunks,
  project: () => benchProjectSearch(values.tree),
  diff: benchDiff,
  browser: benchBrowser,
};

console.log(
  `${cpus().length} x ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.version}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
  if (!sections[name])
    throw new Error(`No section "${name}". There are: ${Object.keys(sections).join(", ")}`);
  console.log(`\n# ${name}`);
  await sections[name]();
}
