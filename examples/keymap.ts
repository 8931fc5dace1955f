import { formatKeys, InputParser, Keymap } from "kiro-ts/input";

const defaults = new Keymap({ save: ["ctrl-s"], quit: ["ctrl-q"] });
const keymap = await defaults.patchFromToml('[keys]\nsave = ["f2"]');

for (const event of new InputParser().feed("\x1bOQ\x11")) {
  const found = event.type === "key" ? keymap.lookup([event]) : undefined;
  if (found?.type === "action") console.log(found.action, formatKeys(keymap.keysFor(found.action)[0] ?? ""));
}
