import type { Sums, Tally } from "../../files/large-file.ts";
import { foldLanes, LANES } from "./checksum.ts";
import { type Kernels, MAX_NEEDLE_BYTES, type Outline, type ProbedNeedle } from "./kernels.ts";

/** The folder `assembly` exports these, and describes the memory at each address. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly SUMS: { readonly value: number };
  readonly TALLY: { readonly value: number };
  readonly NEEDLES: { readonly value: number };
  readonly NEEDLE_SIZE: { readonly value: number };
  readonly OUTLINE: { readonly value: number };
  clearSums(): void;
  addToSums(from: number, to: number): void;
  measureInvalid(from: number, to: number): void;
  decode(from: number, to: number, output: number): number;
  setNeedleCount(needles: number): void;
  setLastStep(step: number): void;
  holds(from: number, to: number): number;
  count(from: number, to: number): void;
  decodeLines(from: number, to: number, output: number): number;
}

/** TypeScript has these types only together with those of a browser. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Exports };
};

const MEMORY_PAGE = 65_536;
/** The kernels' own data comes first, then the buffer, then room for the buffer as UTF-16. */
const INPUT = MEMORY_PAGE;
/** The kernels read and write whole vectors, so they reach a little beyond each area. */
const PADDING = 128;
const NEEDLE_HEAD = 16;
/** Touching fresh memory costs more than summing it, so bytes from elsewhere pass through in parts of this size. */
const PART = 16_384;

/** The runtime's own check has wider vectors than WebAssembly does. */
const { isUtf8 } = process.getBuiltinModule("node:buffer");

export class SimdKernels implements Kernels {
  readonly #wasm: Exports;
  #memory: Buffer;
  #output = INPUT;

  /** Throws where the runtime cannot run the module. */
  constructor(wasm: Uint8Array) {
    this.#wasm = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
    this.#memory = Buffer.from(this.#wasm.memory.buffer);
  }

  buffer(size: number): Uint8Array {
    // A fixed place for the output keeps it in the cache, and leaves the rest of its area untouched.
    this.#output = Math.max(this.#output, INPUT + Math.ceil((size + PADDING) / MEMORY_PAGE) * MEMORY_PAGE);
    const missing = this.#output + 2 * size + PADDING - this.#memory.length;
    if (missing > 0) {
      this.#wasm.memory.grow(Math.ceil(missing / MEMORY_PAGE));
      this.#memory = Buffer.from(this.#wasm.memory.buffer);
    }
    return this.#memory.subarray(INPUT, INPUT + size);
  }

  sums(from: number, to: number): Sums {
    this.#wasm.clearSums();
    this.#wasm.addToSums(INPUT + from, INPUT + to);
    const bytes = this.#memory.subarray(INPUT + from, INPUT + to);
    const sums = this.#sumsIfValid(bytes);
    if (isUtf8(bytes)) return sums;
    this.#wasm.measureInvalid(INPUT + from, INPUT + to);
    return { ...sums, length: this.#figure(0), invalidBytes: this.#figure(2) };
  }

  sumsOf(bytes: Uint8Array): Sums {
    if (!isUtf8(bytes)) {
      this.buffer(bytes.length).set(bytes);
      return this.sums(0, bytes.length);
    }
    const buffer = this.buffer(PART);
    this.#wasm.clearSums();
    for (let at = 0; at < bytes.length; at += PART) {
      const part = bytes.subarray(at, at + PART);
      buffer.set(part);
      this.#wasm.addToSums(INPUT, INPUT + part.length);
    }
    return this.#sumsIfValid(bytes);
  }

  decode(from: number, to: number): string {
    return this.#outputUpTo(this.#wasm.decode(INPUT + from, INPUT + to, this.#output));
  }

  setNeedles(needles: readonly ProbedNeedle[]): void {
    const size = this.#wasm.NEEDLE_SIZE.value;
    needles.forEach(({ values, masks, probes }, index) => {
      const at = this.#wasm.NEEDLES.value + index * size;
      this.#memory.fill(0xff, at, at + size);
      new Int32Array(this.#memory.buffer, at).set([values.length, ...probes]);
      this.#memory.set(values, at + NEEDLE_HEAD);
      this.#memory.set(masks, at + NEEDLE_HEAD + MAX_NEEDLE_BYTES);
    });
    this.#wasm.setNeedleCount(needles.length);
    this.#wasm.setLastStep(0);
  }

  setOutline({ enters, stays, last }: Outline): void {
    const tables = new Int32Array(this.#memory.buffer, this.#wasm.OUTLINE.value);
    tables.set(enters);
    tables.set(stays, enters.length);
    this.#wasm.setLastStep(last);
  }

  holdsNeedle(from: number, to: number): boolean {
    return this.#wasm.holds(INPUT + from, INPUT + to) !== 0;
  }

  count(from: number, to: number): Tally {
    this.#wasm.count(INPUT + from, INPUT + to);
    const at = this.#wasm.TALLY.value;
    return { matches: this.#memory.readInt32LE(at), lines: this.#memory.readInt32LE(at + 4) };
  }

  decodeLinesWithNeedle(from: number, to: number): string {
    return this.#outputUpTo(this.#wasm.decodeLines(INPUT + from, INPUT + to, this.#output));
  }

  #figure(index: number): number {
    return this.#memory.readInt32LE(this.#wasm.SUMS.value + 4 * (LANES + index));
  }

  #sumsIfValid(bytes: Uint8Array): Sums {
    return {
      length: this.#figure(0),
      breaks: this.#figure(1),
      invalidBytes: 0,
      checksum: foldLanes(new Int32Array(this.#memory.buffer, this.#wasm.SUMS.value, LANES), bytes.length),
      isBlank: this.#figure(2) === 0,
      endsLine: bytes.at(-1) === 0x0a,
    };
  }

  #outputUpTo(end: number): string {
    return this.#memory.toString("utf16le", this.#output, end);
  }
}
