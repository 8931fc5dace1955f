/** This generates a server's log with some non-ASCII text on each line. The same size always gives the same bytes. */

import { closeSync, openSync, writeFileSync } from "node:fs";

/** The first line holds this word, and no other does. */
export const FIRST_LOG_WORD = "opening_marker";
/** The last line holds this word, and no other does. */
export const LAST_LOG_WORD = "closing_marker";

const LINES_IN_BLOCK = 8000;
/** Making every line anew would take longer than the benchmark, so this many blocks repeat. */
const DISTINCT_BLOCKS = 16;
const USERS = ["José", "Müller", "Søren", "Дмитрий", "田中", "Zoë", "Łukasz", "민준", "François", "Ελένη"];
const SERVICES = ["gateway", "billing", "search", "storage", "accounts", "mailer"];
const PATHS = ["orders", "users", "invoices", "sessions", "reports", "uploads"];

/** One line in a hundred is an ERROR, nine are a WARN, and every line holds "request". */
function block(index: number): Uint8Array {
  let state = index + 1;
  const below = (limit: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (words: readonly string[]) => words[below(words.length)];
  const lines = Array.from({ length: LINES_IN_BLOCK }, (_, line) => {
    const time = new Date(Date.UTC(2026, 0, 1) + (index * LINES_IN_BLOCK + line) * 7).toISOString();
    const roll = below(100);
    const [level, outcome] =
      roll < 1 ? ["ERROR", "timeout after"] : roll < 10 ? ["WARN ", "slow reply in"] : ["INFO ", "done ✓ in"];
    const request = `request ${below(2 ** 32).toString(16)} GET /api/${pick(PATHS)}/${below(100_000)}`;
    return `${time} ${level} [${pick(SERVICES)}] ${request} user=${pick(USERS)} ${outcome} ${below(3000)} ms\n`;
  });
  return Buffer.from(lines.join(""));
}

/** The parts are whole lines, and add up to `bytes` within the length of one line. */
export function* largeLog(bytes: number): Generator<Uint8Array> {
  const first = Buffer.from(`2026-01-01T00:00:00.000Z INFO  [gateway] request ${FIRST_LOG_WORD} ✓\n`);
  const last = Buffer.from(`2026-01-02T00:00:00.000Z INFO  [gateway] request ${LAST_LOG_WORD} ✓\n`);
  const blocks: Uint8Array[] = [];
  yield first;
  for (
    let left = bytes - first.length - last.length, index = 0;
    left > 0;
    index = (index + 1) % DISTINCT_BLOCKS
  ) {
    const whole = blocks[index] ?? block(index);
    blocks[index] = whole;
    yield whole.subarray(0, whole.lastIndexOf(0x0a, left - 1) + 1);
    left -= whole.length;
  }
  yield last;
}

export function writeLargeLog(path: string, bytes: number): void {
  const descriptor = openSync(path, "w");
  try {
    for (const part of largeLog(bytes)) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}
