import type { InputEvent } from "../input/events.ts";
import type { Workspace } from "./workspace.ts";

/** Esc stops a command only once it has visibly kept the user waiting; before that, it is typed ahead. */
const INTERRUPTIBLE_AFTER_MILLISECONDS = 300;
const MOST_READ_AHEAD = 65_536;

type Handle = (event: InputEvent) => void;

/** A script: each event finds all earlier work done, so the same script always gives the same result. */
export async function playScript(
  workspace: Workspace,
  input: Iterable<InputEvent>,
  handle: Handle,
): Promise<void> {
  const { tasks } = workspace;
  while (!tasks.isIdle) await tasks.progress();
  for (const event of input) {
    handle(event);
    while (!tasks.isIdle) await tasks.progress();
    if (workspace.ending) return;
  }
}

const isText = (event: InputEvent | undefined): boolean => event?.type === "key" && event.text !== undefined;

/** Notes runs of typing, and keeps their letters from answering a question that came up under them. */
function handleLive(
  workspace: Workspace,
  handle: Handle,
  event: InputEvent,
  typedAhead: InputEvent | undefined,
): void {
  const { tasks, layers, host } = workspace;
  const isStray = tasks.isWary && isText(event) && (tasks.isTyping || isText(typedAhead));
  if (!isStray) handle(event);
  if (event.type !== "key" || event.action === "release") return;
  const isPlain = !event.ctrl && !event.alt && !tasks.isHolding && workspace.layers === layers;
  tasks.typedAt = isPlain && (layers.length === 0 || tasks.isWary) ? host.now() : -Infinity;
}

/** Live input: events wait their turn while a command works, but for a resize and an impatient Esc. */
export async function pumpEvents(
  workspace: Workspace,
  input: AsyncIterable<InputEvent>,
  handle: Handle,
): Promise<void> {
  const { tasks, host } = workspace;
  const iterator = input[Symbol.asyncIterator]();
  let queue: InputEvent[] = [];
  let reading: Promise<IteratorResult<InputEvent>> | undefined;
  let ended = false;

  async function hold(): Promise<void> {
    const since = host.now();
    while (tasks.isHolding) {
      if (!ended && queue.length < MOST_READ_AHEAD) reading ??= iterator.next();
      const result = await (reading ? Promise.race([reading, tasks.progress()]) : tasks.progress());
      if (!result) continue;
      reading = undefined;
      const event = result.value;
      if (result.done) ended = true;
      else if (event.type === "resize") handle(event);
      else if (
        event.type === "key" &&
        event.key === "escape" &&
        host.now() - since > INTERRUPTIBLE_AFTER_MILLISECONDS
      ) {
        tasks.interruptions++;
        queue.push(event);
      } else queue.push(event);
    }
  }

  try {
    for (let next = 0; ; ) {
      if (tasks.isHolding) await hold();
      if (workspace.ending) return;
      if (tasks.dropsTypedAhead) [queue, next, tasks.dropsTypedAhead] = [[], 0, false];
      const queued = queue[next];
      if (queued) {
        if (++next === queue.length) [queue, next] = [[], 0];
        handleLive(workspace, handle, queued, queue[next]);
        continue;
      }
      if (ended) return;
      const result = await (reading ?? iterator.next());
      reading = undefined;
      if (result.done) ended = true;
      else queue.push(result.value);
    }
  } finally {
    // Not awaited: a generator that is waiting for a key would never answer.
    reading?.catch(() => {});
    if (!ended) iterator.return?.()?.catch(() => {});
  }
}
