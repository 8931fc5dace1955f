import { wrapLabel } from "../../screen/wrap.ts";
import type { Cancel } from "../../text/scheduler.ts";
import type { Workspace } from "../workspace.ts";
import type { Layer } from "./layer.ts";

/** Shows what may follow the keys pressed so far, until the returned function is called. */
export function sequenceHint(
  workspace: Workspace,
  pressed: string,
  choices: readonly (readonly [keys: string, command: string])[],
): Cancel {
  const text = `${pressed} then:  ${choices.map((choice) => choice.join(" ")).join(",  ")}`;
  const layer: Layer = {
    handle: () => false,
    height: ({ columns }) => wrapLabel(text, columns).length,
    draw(frame, area) {
      for (const [index, row] of wrapLabel(text, area.columns).entries()) frame.write(area, index, [row]);
    },
  };
  workspace.layers = [...workspace.layers, layer];
  return () => {
    workspace.layers = workspace.layers.filter((other) => other !== layer);
  };
}
