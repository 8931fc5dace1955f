/** A worker thread starts here. scripts/generate.mjs bundles this file into a string, so it needs no file of its own. */

import { parentPort, workerData } from "node:worker_threads";
import { errorCode } from "../../files/file-system.ts";
import type { Guard } from "../../text/search.ts";
import { searchFiles } from "../project-search/search-files.ts";
import { lowerPriority } from "../thread-priority.ts";
import { copyRange, writePages } from "./copy-range.ts";
import type { Job, Reply, SearchJob, WorkerData } from "./jobs.ts";
import { loadKernels } from "./load-kernels.ts";
import { measurePages } from "./measure-pages.ts";
import { tallyPages } from "./tally-pages.ts";

const { wasm, patternSteps } = workerData as WorkerData;
const kernels = loadKernels(wasm);

const countSteps: Guard = (task) => {
  Atomics.add(patternSteps, 0, 1);
  try {
    return task();
  } finally {
    Atomics.add(patternSteps, 0, 1);
  }
};

function run(job: Job | SearchJob): Reply {
  if (job.kind === "search") return searchFiles(kernels, job, countSteps);
  if (job.kind === "measure") return measurePages(kernels, job);
  if (job.kind === "tally") return tallyPages(kernels, job, countSteps);
  if (job.kind === "copy") copyRange(kernels, job);
  else writePages(kernels, job);
  return new Float64Array(0);
}

function replyTo(job: Job | SearchJob): Reply {
  try {
    return run(job);
  } catch (error) {
    return { error: error as Error, code: errorCode(error) };
  }
}

lowerPriority();
parentPort?.on("message", (job: Job | SearchJob) => parentPort?.postMessage(replyTo(job)));
