import fc from "fast-check";
import { checksum } from "../../../src/node/large/checksum.ts";
import { WASM } from "../../../src/node/large/generated.ts";
import { loadKernels } from "../../../src/node/large/load-kernels.ts";
import { PlainKernels } from "../../../src/node/large/plain-kernels.ts";
import { SimdKernels } from "../../../src/node/large/simd-kernels.ts";
import { decode, measure } from "../../../src/text/utf8.ts";
import { bothKernels, content } from "./samples.ts";

const kernels = bothKernels();

/** The range lies inside other bytes, which a kernel may read but must not count. */
const placed = fc.tuple(content, fc.nat(20), fc.nat(20)).map(([bytes, head, tail]) => {
  const from = Math.min(head, bytes.length);
  return { bytes, from, to: Math.max(from, bytes.length - tail) };
});

function expectSumsAndText({ bytes, from, to }) {
  const part = bytes.subarray(from, to);
  const sums = {
    ...measure(part),
    checksum: checksum(part),
    isBlank: part.every((byte) => byte === 0),
    endsLine: part.at(-1) === 10,
  };
  for (const each of kernels) {
    each.buffer(bytes.length).set(bytes);
    expect(each.sums(from, to)).toEqual(sums);
    expect(each.decode(from, to)).toBe(decode(part));
    expect(each.sumsOf(part)).toEqual(sums);
  }
}

test("sums and decoded text are those of text/utf8.ts", () => {
  fc.assert(fc.property(placed, expectSumsAndText), { numRuns: 1000 });
});

test.each(["\n", "\0", "é", "😀", Buffer.of(0x80), Buffer.of(0xf0)])(
  "no counter overflows on a run of %j",
  (fill) => {
    expectSumsAndText({ bytes: Buffer.alloc(200_000, fill), from: 0, to: 200_000 });
  },
);

test("the checksum changes with any bit, with the order and with the length", () => {
  const zeros = (size = 200) => new Uint8Array(size);
  const variants = [zeros(), zeros(199), zeros(201), zeros(0)];
  for (let bit = 0; bit < 1600; bit++) {
    variants.push(zeros().fill(1 << (bit % 8), bit >> 3, (bit >> 3) + 1));
    // The same two changes to one lane, in either order, cancel in a plain sum.
    if (bit < 1000)
      variants.push(
        variants
          .at(-1)
          .slice()
          .fill(1 << (bit % 8), (bit >> 3) + 64, (bit >> 3) + 65),
      );
  }
  const sums = variants.map(checksum);
  expect(new Set(sums).size).toBe(variants.length);
  expect(sums.every(Number.isSafeInteger)).toBe(true);
});

test("both sets of kernels find the same needles, whichever bytes are probed", () => {
  const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(40), fc.nat(), fc.nat(), fc.constantFrom(0, 0x20)), {
    minLength: 1,
    maxLength: 8,
  });
  fc.assert(
    fc.property(placed, cuts, ({ bytes, from, to }, chosen) => {
      const source = Buffer.concat([bytes.filter((byte) => byte !== 0x0a), Buffer.from("a")]);
      const needles = chosen.map(([start, size, first, second, mask]) => {
        const text = source.subarray(start % source.length).subarray(0, size + 1);
        const masks = text.map((byte) => (byte > 0x40 ? mask : 0));
        const values = text.map((byte, at) => byte | masks[at]);
        return { values, masks, probes: [first % text.length, second % text.length] };
      });
      const [fast, plain] = kernels.map((each) => {
        each.buffer(bytes.length).set(bytes);
        each.setNeedles(needles);
        return [each.holdsNeedle(from, to), each.count(from, to), each.decodeLinesWithNeedle(from, to)];
      });
      expect(fast).toEqual(plain);
    }),
    { numRuns: 1000 },
  );
});

test("the plain kernels serve only where the module cannot run", () => {
  expect(loadKernels(WASM)).toBeInstanceOf(SimdKernels);
  expect(loadKernels("AAAA")).toBeInstanceOf(PlainKernels);
});
