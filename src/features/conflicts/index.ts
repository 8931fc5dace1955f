import type { Document } from "../../editor/document.ts";
import { type Core, type Extension, inTopic, lazily } from "../../editor/feature.ts";
import type { Tracker } from "./tracker.ts";

const commands = () => import("./commands.ts");

/** A document has an entry once it has been searched, which is after its first screen. */
const trackers = new WeakMap<Document, Tracker>();

export const conflicts: Extension<Core> = {
  name: "conflicts",
  commands: inTopic("merging", [
    {
      name: "next-conflict",
      description: "To the next merge conflict",
      run: lazily(commands, "nextConflict"),
    },
    {
      name: "previous-conflict",
      description: "To the previous merge conflict",
      run: lazily(commands, "previousConflict"),
    },
    {
      name: "take-ours",
      description: "Keep the first side of this conflict",
      run: lazily(commands, "takeOurs"),
    },
    {
      name: "take-theirs",
      description: "Keep the second side of this conflict",
      run: lazily(commands, "takeTheirs"),
    },
    { name: "take-both", description: "Keep both sides of this conflict", run: lazily(commands, "takeBoth") },
  ]),
  async document(document) {
    const tracker = document.service((await import("./tracker.ts")).Tracker);
    trackers.set(document, tracker);
    return { saved: () => tracker.warnOfRest(), closed: () => tracker.remindOfRest() };
  },
  view(view) {
    const look = () => trackers.get(view.document)?.look;
    return {
      bands: (visible) => look()?.bands(visible),
      marks: (visible) => look()?.marks(visible),
      signs: (visible) => look()?.signs(visible),
      status: () => look()?.status,
      note: () => look()?.note(view),
    };
  },
};
