import fc from "fast-check";
import { WASM } from "../../../src/node/large/generated.ts";
import { PlainKernels } from "../../../src/node/large/plain-kernels.ts";
import { SimdKernels } from "../../../src/node/large/simd-kernels.ts";

export const bothKernels = () => [new SimdKernels(Buffer.from(WASM, "base64")), new PlainKernels()];

const WORDS = [
  ..."aabbkKsS\u212a\u017féÉßẞоО\u1c82日😀𐐀𐐨 \t-.1@`\0\r\n\n\n\ufffd\u2028",
  "\r\n",
  "ab",
  "ask",
];
const INVALID = [
  "80",
  "bf",
  "c0af",
  "c3",
  "e697",
  "e09f80",
  "eda080",
  "f09f98",
  "f08f8080",
  "f4908080",
  "f5",
  "ff",
];

export const word = fc.constantFrom(...WORDS);
const valid = word.map((text) => Buffer.from(text));
const piece = fc.oneof(
  { weight: 20, arbitrary: valid },
  { weight: 2, arbitrary: fc.constantFrom(...INVALID).map((hex) => Buffer.from(hex, "hex")) },
  {
    weight: 1,
    arbitrary: fc.tuple(word, fc.nat(90)).map(([text, count]) => Buffer.from(text.repeat(count))),
  },
);
export const content = fc
  .oneof(...[piece, valid].map((each) => fc.array(each, { maxLength: 120, size: "max" })))
  .map((pieces) => Buffer.concat(pieces));

const ATOMS = String.raw`a b ab k s é о 😀 𐐀 \x61 \- \. . \w \W \s \S \d \n \r [^a] [ab] [\0-z] \p{L} \udc80 \u{a}`;
const pattern = fc.letrec((tie) => ({
  element: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 6,
      arbitrary: fc
        .tuple(
          fc.constantFrom(...ATOMS.split(" ")),
          fc.constantFrom("", "", "", "", "?", "*", "+", "{2}", "*?"),
        )
        .map((parts) => parts.join("")),
    },
    { weight: 1, arbitrary: fc.constantFrom("^", "$", "\\b", "\\B", "(.)\\1") },
    {
      weight: 1,
      arbitrary: fc
        .tuple(fc.constantFrom("(_)", "(?:_)?", "(?=_)", "(?!_)", "(?<=_)", "(?<!_)"), tie("pattern"))
        .map(([group, inner]) => group.replace("_", () => inner)),
    },
  ),
  sequence: fc.array(tie("element"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("")),
  pattern: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((parts) => parts.join("|")),
})).pattern;

const literal = fc
  .array(fc.oneof({ weight: 15, arbitrary: word }, fc.constantFrom("\udc80", "\udcc3")), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => parts.join(""));

export const query = fc.oneof(
  fc.record({ text: literal, regex: fc.constant(false), caseSensitive: fc.boolean() }),
  fc.record({ text: pattern, regex: fc.constant(true), caseSensitive: fc.boolean() }),
);
