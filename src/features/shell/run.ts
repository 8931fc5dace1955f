/** The output of a command is a piped buffer that cannot be edited, so it never has anything to save. */

import { Document } from "../../editor/document.ts";
import type { ViewPart } from "../../editor/extension.ts";
import type { Run } from "../../editor/feature.ts";
import { Inflow } from "../../editor/inflow.ts";
import type { View } from "../../editor/view.ts";
import type { ShellJob } from "../../files/streams.ts";
import { TextStream } from "../../files/text-stream.ts";
import { Rope } from "../../text/rope.ts";
import { askCommand, MAX_BYTES } from "./asking.ts";
import { firstLocation, openLocation } from "./opening.ts";
import { type Output, outputs } from "./outputs.ts";

const SAMPLE_MILLISECONDS = 20;
const MAX_TITLE_LENGTH = 40;

function titleOf(line: string): string {
  const characters = [...line.trim().replace(/\s+/g, " ")];
  return characters.slice(0, MAX_TITLE_LENGTH).join("") + (characters.length > MAX_TITLE_LENGTH ? "…" : "");
}

class CommandOutput implements Output {
  /** Says how the command has ended, once it has. */
  #ending: string | undefined;

  constructor(
    readonly document: Document,
    readonly line: string,
    readonly job: ShellJob,
  ) {}

  /** A buffer that has been saved to a file is an ordinary one. */
  saved(): void {
    this.document.override({ readOnly: false });
    outputs.delete(this.document);
  }

  closed(): void {
    this.job.output.close();
  }

  partFor(view: View): ViewPart {
    const { workspace } = this.document;
    const canStop = () => !this.#ending && view.selection.isEmpty && view.selection.ranges.length === 1;
    return {
      status: () => this.#ending && `[${this.#ending}]`,
      note: () => (canStop() ? [`Running…  ${workspace.keyFor("cancel")} stops`, "faint"] : undefined),
      insteadOf: (command) => {
        if (command === "newline" && outputs.has(this.document)) return () => openLocation(view);
        return command === "cancel" && canStop() ? () => this.job.output.close() : undefined;
      },
    };
  }

  /** Tells of the command's end. A cursor that has only followed the output goes to the first location in it. */
  async follow(view: View): Promise<void> {
    const { document } = this;
    const { workspace } = document;
    await document.service(Inflow).reading;
    const { status, errors } = await this.job.exit;
    const { text } = document;
    const first = await firstLocation(workspace.files.fs, text);
    this.#ending = status === undefined ? "stopped" : `exit ${status}`;
    if (document.isClosed) return;
    if (first !== undefined && view.selection.isEmpty && view.cursor === text.length) view.jumpTo(first);
    if (errors) workspace.warn(errors.trim());
    const message = `${titleOf(this.line)}: ${status === undefined ? "stopped" : `exit status ${status}`}`;
    const hint =
      first === undefined || workspace.document !== document
        ? ""
        : `; ${workspace.keyFor("newline")} opens a FILE:LINE`;
    if (status) workspace.warn(message + hint);
    else workspace.say(message + hint);
  }
}

export const run: Run = async (workspace) => {
  const { files, panes, tasks } = workspace;
  const command = await askCommand(workspace, "Run: ", "runs");
  if (!command) return;
  const { line } = command;
  const former = workspace.documents.find((document) => outputs.get(document)?.line === line);
  if (former) await former.service(Inflow).stop();
  const job = command.start();
  const stream = new TextStream(files, job.output, {
    encoding: "utf-8",
    patience: SAMPLE_MILLISECONDS,
    limit: MAX_BYTES,
  });
  const file = { name: `[Run: ${titleOf(line)}]` };
  const document = new Document(workspace, Rope.of(""), { file, isPiped: true, readOnly: true });
  const output = new CommandOutput(document, line, job);
  outputs.set(document, output);
  document.override({ readOnly: true });
  document.service(Inflow).start(stream, stream.begin());
  workspace.add(document, workspace.documents.indexOf(former ?? workspace.document) + 1);
  for (const pane of panes.all) {
    if (pane !== panes.active && (pane.panel || pane.view.document !== former)) continue;
    pane.show(document);
    // A cursor that has been placed at the end stays there as the text grows.
    pane.view.jumpTo(0);
  }
  void tasks.background(output.follow(workspace.view));
  if (former) await workspace.remove(former);
};
