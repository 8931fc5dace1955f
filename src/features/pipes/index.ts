import { type Core, type Extension, inTopic, type Run } from "../../editor/feature.ts";
import { Inflow } from "../../editor/inflow.ts";
import { Refusal } from "../../editor/tasks.ts";

const stopReading: Run = async (workspace) => {
  const inflow = workspace.document.service(Inflow);
  if (!inflow.isReading) throw new Refusal("This buffer is not reading a pipe");
  await workspace.tasks.stoppable(inflow.stop());
  if (!inflow.failure) workspace.say(`Stopped reading after ${inflow.amount}`);
};

function statusOf({ isReading, amount, failure }: Inflow): string | undefined {
  return isReading ? `[reading ${amount}]` : failure && "[incomplete]";
}

export const pipes: Extension<Core> = {
  name: "pipes",
  commands: inTopic("files", [
    { name: "stop-reading", description: "Stop reading a pipe, and keep what has come", run: stopReading },
  ]),
  document: (document) => (document.isPiped ? { closed: () => document.service(Inflow).stop() } : undefined),
  view: ({ document }) =>
    document.isPiped ? { status: () => statusOf(document.service(Inflow)) } : undefined,
};
