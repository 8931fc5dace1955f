import { Editor as CoreEditor } from "../editor/editor.ts";
import type { EditorOptions as CoreOptions, Input, Output } from "../editor/options.ts";
import { FEATURES } from "./features.ts";
import { adaptPlugin } from "./plugin.ts";
import type { Plugin } from "./plugin-context.ts";

export interface EditorOptions<I extends Input = Input, W extends Output = Output> extends CoreOptions<I, W> {
  /** These plug-ins are added to the built-in features. */
  readonly extensions?: readonly Plugin[];
}

function adapted({ extensions = [] }: EditorOptions) {
  if (!Array.isArray(extensions)) throw new TypeError("Editor: extensions must be a list");
  return extensions.map((plugin, index) => {
    try {
      return adaptPlugin(plugin);
    } catch (error) {
      throw new TypeError(`Editor: extensions[${index}] is no extension: ${(error as Error).message}`);
    }
  });
}

/** Runs the whole editor over any source of events and anything that takes terminal output. */
export class Editor<I extends Input = Input, W extends Output = Output> extends CoreEditor<I, W> {
  constructor(options: EditorOptions<I, W>) {
    super(options, [...FEATURES, ...adapted(options)]);
  }
}
