import type { Worker } from "node:worker_threads";
import { WASM, WORKER_SOURCE } from "./generated.ts";
import type { Job, Reply, Result, SearchJob, WorkerData } from "./jobs.ts";

const IDLE_MILLISECONDS = 3000;
const CHECK_MILLISECONDS = 250;
/** Checks are counted, and not time, so that a suspended process does not take its pattern for a runaway. */
const MAX_CHECKS_IN_ONE_STEP = 4;
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 3, maxOldGenerationSizeMb: 256 };

/** This runs one job at a time on a worker, which it starts when it has none. */
export class Thread {
  #worker: Worker | undefined;
  #patternSteps: Int32Array = new Int32Array(1);
  #idleTimer: NodeJS.Timeout | undefined;
  #settle: ((reply: Reply) => void) | undefined;

  /** Once the promise has settled, the worker no longer uses the job's descriptors. */
  async run<J extends Job | SearchJob>(job: J): Promise<Result<J>> {
    clearTimeout(this.#idleTimer);
    this.#worker ??= this.#start();
    const worker = this.#worker;
    worker.postMessage(job);
    // This timer is also what keeps the process alive until the reply.
    const watch = this.#watchForRunaway();
    const reply = await new Promise<Reply>((resolve) => {
      this.#settle = resolve;
    });
    clearInterval(watch);
    this.#settle = undefined;
    this.#stopWhenIdle();
    if (!("error" in reply)) return reply as Result<J>;
    throw reply.code ? Object.assign(reply.error, { code: reply.code }) : reply.error;
  }

  /** Starts the worker ahead of its first job. */
  warmUp(): void {
    if (this.#worker) return;
    this.#worker = this.#start();
    this.#stopWhenIdle();
  }

  #stopWhenIdle(): void {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => void this.#stop(), IDLE_MILLISECONDS).unref();
  }

  #start(): Worker {
    this.#patternSteps = new Int32Array(new SharedArrayBuffer(4));
    const workerData: WorkerData = { wasm: WASM, patternSteps: this.#patternSteps };
    const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(WORKER_SOURCE, {
      eval: true,
      workerData,
      resourceLimits: HEAP_LIMITS,
      // The worker must not load what the process was told to preload.
      execArgv: [],
      env: {},
      // Without these, Node.js would open its own streams on the terminal.
      stdout: true,
      stderr: true,
    });
    worker.on("message", (reply: Reply) => worker === this.#worker && this.#settle?.(reply));
    worker.on("error", (error) => worker === this.#worker && this.#fail(error));
    worker.unref();
    return worker;
  }

  #watchForRunaway(): NodeJS.Timeout {
    let lastStep = 0;
    let checks = 0;
    return setInterval(() => {
      const step = Atomics.load(this.#patternSteps, 0);
      checks = step === lastStep && step % 2 !== 0 ? checks + 1 : 0;
      lastStep = step;
      if (checks === MAX_CHECKS_IN_ONE_STEP) void this.#fail(new RangeError("the pattern takes too long"));
    }, CHECK_MILLISECONDS);
  }

  async #fail(error: Error): Promise<void> {
    const settle = this.#settle;
    await this.#stop();
    settle?.({ error, code: undefined });
  }

  async #stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}
