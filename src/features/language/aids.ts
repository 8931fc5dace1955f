import type { ViewPart } from "../../editor/extension.ts";
import type { View } from "../../editor/view.ts";

/** An aid belongs to the view that the user is typing in, for a short while. */
type Aid = ViewPart & { readonly view: View };

/** Holds the aids that are under way, so that a frame can look for them without loading their code. */
export class Aids {
  snippet: Aid | undefined;
  signature: Aid | undefined;

  in(view: View, kind: "snippet" | "signature"): ViewPart | undefined {
    const aid = this[kind];
    return aid?.view === view ? aid : undefined;
  }
}
