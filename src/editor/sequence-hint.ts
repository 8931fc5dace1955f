import { wrapLabel } from "../screen/wrap.ts";
import type { Layer } from "./layer.ts";

export type Choice = readonly [keys: string, command: string];

/** Makes a layer that shows what may follow the keys that were pressed so far. */
export function sequenceHint(pressed: string, choices: readonly Choice[]): Layer {
  const text = `${pressed} then:  ${choices.map((choice) => choice.join(" ")).join(",  ")}`;
  return {
    handle: () => false,
    height: ({ columns }) => wrapLabel(text, columns).length,
    draw(frame, area) {
      for (const [index, row] of wrapLabel(text, area.columns).entries()) frame.write(area, index, [row]);
    },
  };
}
