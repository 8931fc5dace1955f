import { Refusal } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { concatBytes } from "../../files/bytes.ts";
import { beginAs } from "../../files/decode.ts";
import { encodeText } from "../../files/encode.ts";
import { DEFAULT_FORMAT } from "../../files/format.ts";
import { describeSize } from "../../files/limits.ts";
import type { ShellJob } from "../../files/streams.ts";
import { withoutCodes } from "../../text/color-codes.ts";
import type { Rope } from "../../text/rope.ts";
import { pacer } from "../../text/scheduler.ts";
import { MAX_BYTES, type ShellCommand } from "./asking.ts";

/** The message bar shows this many lines from both the start and the end of the error output. */
const SHOWN_ERROR_LINES = 2;
const MAX_ERROR_LINE = 200;

/** Passes texts through one command, one at a time. All of its outputs together have one limit. */
export class FilterJob {
  /** The command has printed this many bytes. */
  bytes = 0;
  #errors = "";
  #running: ShellJob | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly command: ShellCommand,
  ) {}

  /** Refuses unless the command succeeds. */
  async pass(input: Rope): Promise<Rope> {
    const { host } = this.workspace;
    const job = this.command.start(this.#bytesOf(input));
    this.#running = job;
    const pieces: Uint8Array[] = [];
    for await (const piece of job.output) {
      pieces.push(piece);
      this.bytes += piece.length;
      if (this.bytes > MAX_BYTES)
        throw new Refusal(`Nothing changed: the output is over the limit of ${describeSize(MAX_BYTES)}`);
    }
    const { status, errors } = await job.exit;
    if (errors !== "" || status !== 0) this.#errors = errors;
    if (status === undefined) throw new Refusal("Nothing changed: the command did not run to its end");
    if (status !== 0) throw new Refusal(`Nothing changed: the command failed with exit status ${status}`);
    return (await beginAs(DEFAULT_FORMAT, { bytes: concatBytes(pieces), isLast: true }, pacer(host))).text;
  }

  /** Ends the command if it still runs, and shows what it has complained of. */
  finish(): void {
    this.#running?.output.close();
    const lines = withoutCodes(this.#errors)
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== "");
    if (lines.length > 2 * SHOWN_ERROR_LINES + 1)
      lines.splice(SHOWN_ERROR_LINES, lines.length - 2 * SHOWN_ERROR_LINES, "…");
    for (const line of lines) this.workspace.warn(line.slice(0, MAX_ERROR_LINE));
  }

  async *#bytesOf(text: Rope): AsyncGenerator<Uint8Array> {
    for await (const batch of encodeText(text, DEFAULT_FORMAT, this.workspace.host)) yield concatBytes(batch);
  }
}
