import type { Document } from "../../editor/document.ts";
import type { DocumentPart, ViewPart } from "../../editor/extension.ts";
import type { View } from "../../editor/view.ts";

interface ResultParts {
  readonly document: DocumentPart;
  view(view: View): ViewPart;
}

/** Holds the buffers of results, so that the feature's hooks find them without loading its code. */
export const resultParts = new WeakMap<Document, ResultParts>();
