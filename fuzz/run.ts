// npm run fuzz -- [--seconds N] [--seed N] [--path PATH] [TARGET...]
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import fc from "fast-check";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "10" }, seed: { type: "string" }, path: { type: "string" } },
});
const seed = Number(values.seed ?? Math.floor(Math.random() * 2 ** 31));
const known = readdirSync("fuzz/targets").map((file) => file.replace(/\.ts$/, ""));

for (const name of positionals.length > 0 ? positionals : known) {
  if (!known.includes(name)) throw new Error(`No target "${name}". There are: ${known.join(", ")}`);
  const { default: property } = await import(`./targets/${name}.ts`);
  const deadline = Date.now() + Number(values.seconds) * 1000;
  let runs = 0;
  // In rounds, so that the budget never cuts the shrinking of a failure short.
  for (let round = seed; runs === 0 || Date.now() < deadline; round++) {
    const result = await fc.check(property, { seed: round, path: values.path, numRuns: 20 });
    runs += result.numRuns;
    if (result.failed) {
      console.error(`${name}: failed on ${fc.stringify(result.counterexample)}\n`, result.errorInstance);
      console.error(`Again: npm run fuzz -- ${name} --seed ${round} --path ${result.counterexamplePath}`);
      process.exit(1);
    }
    if (values.path) break;
  }
  console.log(`${name}: ${runs} runs from seed ${seed}, no failure`);
}
