import type { Kernels } from "./kernels.ts";
import { PlainKernels } from "./plain-kernels.ts";
import { SimdKernels } from "./simd-kernels.ts";

export function loadKernels(wasmInBase64: string): Kernels {
  try {
    return new SimdKernels(Buffer.from(wasmInBase64, "base64"));
  } catch {
    // WebAssembly is missing under --jitless, its SIMD on old processors, and its address space under `ulimit -v`.
    return new PlainKernels();
  }
}
