import { type EditorOptions, type Input, type Output, Editor as PortableEditor } from "../app/index.ts";
import { createNodeHost } from "./host.ts";

export type {
  EditorOptions,
  Ending,
  Extension,
  FileRequest,
  Host,
  Input,
  InputEvent,
  Output,
  Settings,
} from "../app/index.ts";
export { EditDiff, History, keys, TextBuffer } from "../app/index.ts";
export { createNodeHost };

/** This editor has Node's files and clock, unless it is given another host. */
export class Editor<I extends Input = Input, W extends Output = Output> extends PortableEditor<I, W> {
  constructor(options: EditorOptions<I, W>) {
    super({ ...options, host: options.host ?? createNodeHost() });
  }
}
