import { displayWidth, keepEnd } from "../screen/glyphs.ts";
import type { Style } from "../screen/palette.ts";
import { type Strip, stripOf } from "../screen/strip.ts";
import { positionOf } from "../text/motions.ts";
import type { Document } from "./document.ts";
import type { Pane } from "./panes.ts";
import { percent } from "./progress.ts";
import type { Workspace } from "./workspace.ts";

/** This is room for most positions, so that the rest of the bar stands still while the cursor moves. */
const POSITION_WIDTH = 7;
const SHORTEST_NAME = 16;
const ONLY_BUFFER = "1/1";

const FILE_FLAGS: Readonly<Record<Document["disk"]["status"], string>> = {
  new: "",
  "in-step": "",
  loading: " [loading]",
  partial: " [incomplete]",
  diverged: " [changed on disk]",
  missing: " [changed on disk]",
};

function flagsOf({ modified, disk, workspace }: Document): string {
  let flags = modified ? " [+]" : "";
  if (disk.isReadOnly || workspace.options.readOnly) flags += " [read-only]";
  if (modified && disk.saves.hasFailedForGood) flags += " [save failed]";
  const { counter, securing } = disk.pages;
  if (counter.running) flags += ` [counting ${percent(counter.share)}]`;
  else if (counter.failure !== undefined) flags += FILE_FLAGS.partial;
  if (securing !== undefined) flags += ` [copying ${percent(securing)}]`;
  return flags + FILE_FLAGS[disk.status];
}

/** These follow the language, in the order shown. */
function factsOf({ view }: Pane): string[] {
  const { document, selection } = view;
  const { documents } = document.workspace;
  const { encoding, bom, lineEnding } = document.format;
  const details: string[] = [];
  if (encoding !== "utf-8" || bom) details.push(encoding.toUpperCase() + (bom ? " BOM" : ""));
  if (lineEnding !== "lf") details.push(lineEnding.toUpperCase());
  if (selection.ranges.length > 1) details.push(`${selection.ranges.length} cursors`);
  const index = documents.indexOf(document);
  if (index >= 0) details.push(`${index + 1}/${documents.length}`);
  return details;
}

/** Beyond a gap, the line's number is not known yet. */
function placeOf({ view: { text, cursor } }: Pane): string {
  if (cursor > text.countedLength) return `${Math.floor((100 * text.byteAt(cursor)) / text.byteLength)}%`;
  const { line, column } = positionOf(text, cursor);
  return `${line}:${column}`;
}

/**
 * Gives ever shorter rows of details. The language and the number of an only buffer give way to the features' items,
 * such as a count of conflicts. Of those the widest goes first, and of the facts the first.
 */
function* shortenings(
  items: readonly string[],
  language: string,
  facts: readonly string[],
): Generator<string[]> {
  for (let kept = items; kept.length > 0; ) {
    yield [...kept, language, ...facts];
    yield [...kept, ...facts];
    yield [...kept, ...facts.filter((fact) => fact !== ONLY_BUFFER)];
    const widths = kept.map((item) => displayWidth(item));
    kept = kept.toSpliced(widths.indexOf(Math.max(...widths)), 1);
  }
  yield [language, ...facts];
  for (const index of facts.keys()) yield facts.slice(index);
}

interface Built {
  readonly key: string;
  readonly style: Style;
  readonly strip: Strip;
}

export class StatusBars {
  readonly #built = new WeakMap<Pane, Built>();

  constructor(readonly workspace: Workspace) {}

  strip(pane: Pane): Strip {
    const { palette, panes } = this.workspace;
    const { view, panel, area } = pane;
    const style = palette.style(pane === panes.active ? "status" : "inactive-status");
    const name = panel?.title ?? view.document.name;
    const flags = panel ? "" : flagsOf(view.document);
    const items = panel ? [] : [...view.ask((part) => part.status?.() || undefined)];
    const language = view.document.language.name;
    const facts = panel ? [] : [...factsOf(pane), placeOf(pane).padEnd(POSITION_WIDTH)];
    const key = `${area.columns} ${name}${flags} ${items} ${language} ${facts}`;
    const built = this.#built.get(pane);
    if (built?.key === key && built.style === style) return built.strip;

    let details: string[] = [];
    const room = () => area.columns - 3 - flags.length - displayWidth(details.join("  "));
    for (details of panel ? [] : shortenings(items, language, facts))
      if (room() >= Math.min(SHORTEST_NAME, displayWidth(name))) break;
    const shown = keepEnd(name, Math.max(1, room()));
    const gap = " ".repeat(Math.max(0, room() - displayWidth(shown)) + 1);
    const strip = stripOf([" ", shown, flags, gap, details.join("  ")], area.columns, palette, style);
    this.#built.set(pane, { key, style, strip });
    return strip;
  }
}
