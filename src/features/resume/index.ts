import type { Core, Extension } from "../../editor/feature.ts";
import type { Workspace } from "../../editor/workspace.ts";

const recording = () => import("./recording.ts");

/** Neither a program that embeds the editor nor a comparison of two files makes a run to go back to. */
const isRecorded = ({ options }: Workspace): boolean =>
  options.isCommand === true && options.stateFolder !== undefined && !options.readOnly && !options.compared;

export const resume: Extension<Core> = {
  name: "resume",
  async document({ workspace }) {
    return isRecorded(workspace) ? workspace.service((await recording()).Recording).part : undefined;
  },
  async start(workspace) {
    // A refusal must not keep the other features from starting.
    if (workspace.options.resume)
      await (await import("./resuming.ts")).resumeRun(workspace).catch((error) => workspace.report(error));
    if (isRecorded(workspace)) workspace.service((await recording()).Recording).start();
  },
};
