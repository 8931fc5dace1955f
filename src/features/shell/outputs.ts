import type { Document } from "../../editor/document.ts";
import type { DocumentPart, ViewPart } from "../../editor/extension.ts";
import type { View } from "../../editor/view.ts";

export interface Output extends DocumentPart {
  /** This is the command line that gives the output. */
  readonly line: string;
  partFor(view: View): ViewPart;
}

/** Holds the buffers of `run`, so that the feature's hooks find them without loading its code. */
export const outputs = new WeakMap<Document, Output>();
