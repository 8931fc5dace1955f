/**
 * This folder is AssemblyScript, which scripts/generate.mjs compiles to WebAssembly. Every position is an address,
 * and every kernel may read up to 64 bytes beyond the range that it is given. simd-kernels.ts is the only caller.
 */

export { decode } from "./decode";
export { count, decodeLines, holds, NEEDLE_SIZE, NEEDLES, setNeedleCount, TALLY } from "./find";
export { OUTLINE, setLastStep } from "./outline";
export { addToSums, clearSums, measureInvalid, SUMS } from "./sums";
