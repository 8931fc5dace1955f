import type { Core, Extension } from "../editor/feature.ts";
import * as listed from "./feature-list.ts";

/** They are sorted, since bundlers do not agree on the order of a module's exports. */
export const FEATURES: readonly Extension<Core>[] = Object.values(listed).sort((a, b) =>
  a.name < b.name ? -1 : 1,
);
