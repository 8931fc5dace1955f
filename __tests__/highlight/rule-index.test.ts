import { readFileSync } from "node:fs";
import { allLanguages } from "../../src/highlight/languages.ts";
import { firstCharacterOf } from "../../src/highlight/rule-index.ts";

const CHARACTERS = "abcAB1(]^ ";

test.each([
  [/ab|c/, "ac"],
  [/a?b*c{0,2}1+B/, "abc1"],
  [/(?:a|b?)c/, "abc"],
  [/(?<=a)(?!b)\bc/, "c"],
  [/^(?=[ab])\w/, "ab"],
  [/a/i, "aA"],
  [/[\]^]|\(/, "(]^"],
  [/\x41|\u0042|\p{N}/u, "AB1"],
  [/a|(?<=b)/, CHARACTERS],
  [/(?<=(a?))\1b/, CHARACTERS],
])("%s may start with %j", (pattern, expected) => {
  const first = firstCharacterOf(pattern);
  expect([...CHARACTERS].filter((each) => first.test(each)).join("")).toBe(expected);
});

test("no rule of any language is left out where it matches", async () => {
  const source = readFileSync(`${__dirname}/run-ons.test.ts`, "utf8");
  const modes = await Promise.all(allLanguages().map((language) => language.loadMode?.()));
  const patterns = new Set(modes.flatMap((mode) => mode?.rules.map(([pattern]) => pattern) ?? []));
  const missed = [];
  let matches = 0;
  for (const pattern of patterns) {
    const first = firstCharacterOf(pattern);
    for (const { index } of source.matchAll(new RegExp(pattern, `${pattern.flags}gm`))) {
      matches++;
      if (source.charCodeAt(index) < 128 && !first.test(source[index])) missed.push(pattern);
    }
  }
  expect([missed, matches > 10_000]).toEqual([[], true]);
});
