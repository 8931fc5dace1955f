import type { Tree } from "@lezer/common";
import { GFM, parser } from "@lezer/markdown";
import type { Document } from "../../editor/document.ts";
import type { Pane, Panel } from "../../editor/panes.ts";
import { arrange } from "../../editor/render.ts";
import { Refusal } from "../../editor/tasks.ts";
import type { View } from "../../editor/view.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { Highlighting } from "../../highlight/highlighting.ts";
import { findLanguage } from "../../highlight/languages.ts";
import type { Token } from "../../highlight/tokens.ts";
import type { InputEvent } from "../../input/events.ts";
import type { Area, Frame } from "../../screen/frame.ts";
import { Rope } from "../../text/rope.ts";
import { type Cancel, pacer } from "../../text/scheduler.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { clamp, letterOf, rowsMoved } from "../../ui/keys.ts";
import { BlockRenderer, type PreviewRow } from "./blocks.ts";

const MAX_TEXT_LENGTH = 1_000_000;
const TOO_LONG = `The preview shows at most ${MAX_TEXT_LENGTH} characters`;

/** Shows a buffer as Markdown. It is rendered in slices, and the last rows stand until new ones are whole. */
class PreviewPanel implements Panel {
  readonly document: Document;
  readonly #parser = parser.configure(GFM);
  readonly #stopListening: Cancel;
  /** This holds the fenced blocks of the last rendering, by language and code. */
  #colored = new Map<string, readonly Token[]>();
  #rows: readonly PreviewRow[] = [];
  #rendered: { text: Rope; width: number } | undefined;
  #rendering = false;
  #disposed = false;
  #top = 0;
  /** The cursor was here when the preview last went to it. */
  #followed: number | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly pane: Pane,
    readonly source: View,
  ) {
    this.document = source.document;
    this.#stopListening = this.document.buffer.onChange(() => this.refresh());
  }

  get title(): string {
    return `Preview of ${this.document.name}`;
  }

  handle(event: InputEvent, command: string | undefined): boolean {
    const moved = rowsMoved(event, command, this.pane.area.rows - 2);
    this.#top = clamp(this.#top + moved, 0, this.#rows.length);
    const leaves = letterOf(event) === "q" || command === "cancel";
    if (leaves) this.workspace.panes.close(this.pane);
    return leaves || moved !== 0;
  }

  draw(frame: Frame, area: Area): void {
    this.refresh();
    const { cursor } = this.source;
    if (cursor !== this.#followed) {
      const row = firstIndexWhere(this.#rows, ([from]) => from > cursor) - 1;
      const margin = area.rows >> 2;
      this.#top = clamp(this.#top, row - area.rows + 1 + margin, row - margin);
      this.#followed = cursor;
    }
    this.#top = clamp(this.#top, 0, Math.max(0, this.#rows.length - area.rows));
    for (const [row, [, runs]] of this.#rows.slice(this.#top, this.#top + area.rows).entries()) {
      frame.write(area, row, [" ", ...runs]);
    }
  }

  dispose(): void {
    this.#disposed = true;
    this.#stopListening();
  }

  refresh(): void {
    if (this.#rendering || !this.#isStale) return;
    this.#rendering = true;
    void this.workspace.tasks.background(this.#catchUp().finally(() => (this.#rendering = false)));
  }

  get #width(): number {
    return Math.max(1, this.pane.area.columns - 2);
  }

  get #isStale(): boolean {
    return (
      !this.#disposed && (this.#rendered?.text !== this.source.text || this.#rendered.width !== this.#width)
    );
  }

  async #catchUp(): Promise<void> {
    while (this.#isStale) {
      // The frame for the key comes first.
      await new Promise<void>((resolve) => this.workspace.host.after(0, resolve));
      const { text } = this.source;
      this.#rendered = { text, width: this.#width };
      this.#rows =
        text.length > MAX_TEXT_LENGTH
          ? [[0, [[TOO_LONG]]]]
          : await this.#render(text.toString(), this.#width);
      this.#followed = undefined;
      this.workspace.requestFrame();
    }
  }

  async #render(source: string, width: number): Promise<PreviewRow[]> {
    const pace = pacer(this.workspace.host);
    const parse = this.#parser.startParse(source);
    let tree: Tree | null = null;
    while (!tree) {
      tree = parse.advance();
      await pace();
    }
    const former = this.#colored;
    this.#colored = new Map();
    const renderer = new BlockRenderer(source, async (language, code) => {
      const key = `${language} ${code}`;
      const tokens = former.get(key) ?? (await this.#colorize(language, code));
      this.#colored.set(key, tokens);
      return tokens;
    });
    const rows: PreviewRow[] = [];
    for await (const row of renderer.children(tree.topNode, width)) {
      rows.push(row);
      await pace();
      if (this.#disposed) break;
    }
    return rows;
  }

  async #colorize(name: string, code: string): Promise<readonly Token[]> {
    const language = findLanguage(name);
    if (!language) return [];
    const ignore = () => {};
    const highlighting = new Highlighting({
      text: Rope.of(code),
      language,
      scheduler: this.workspace.host,
      onChange: ignore,
      onError: ignore,
    });
    highlighting.tokens(0, code.length);
    await highlighting.settled();
    const tokens = highlighting.tokens(0, code.length);
    highlighting.dispose();
    return tokens;
  }
}

export function togglePreview(workspace: Workspace): void {
  const { panes, view } = workspace;
  const open = panes.all.find(
    ({ panel }) => panel instanceof PreviewPanel && panel.document === view.document,
  );
  if (open) {
    panes.close(open);
    return;
  }
  if (view.text.length > MAX_TEXT_LENGTH) throw new Refusal(TOO_LONG);
  const pane = panes.split("right");
  const panel = new PreviewPanel(workspace, pane, view);
  pane.panel = panel;
  arrange(workspace);
  panel.refresh();
}
