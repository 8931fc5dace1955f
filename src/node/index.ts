import { Editor as PortableEditor } from "../editor/editor.ts";
import type { EditorOptions, Input, Output } from "../editor/options.ts";
import { createNodeHost } from "./host.ts";

export type {
  EditorOptions,
  Ending,
  FileRequest,
  Host,
  Input,
  InputEvent,
  Output,
  Settings,
} from "../editor/index.ts";
export { keys } from "../input/keys.ts";
export { createNodeHost };

/** The editor with Node's files and clock, unless it is given another host. */
export class Editor<I extends Input = Input, W extends Output = Output> extends PortableEditor<I, W> {
  constructor(options: EditorOptions<I, W>) {
    super({ ...options, host: options.host ?? createNodeHost() });
  }
}
