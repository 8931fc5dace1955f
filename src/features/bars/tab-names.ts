import type { Document } from "../../editor/document.ts";
import { displayWidth, keepEnd, LABEL_TAB_WIDTH, Walker } from "../../screen/glyphs.ts";

interface Tab {
  readonly parts: readonly string[];
  name: string;
}

/** Names each document by the shortest end of its path that no other has. */
export function tabNames(documents: readonly Document[]): string[] {
  const tabs = documents.map(
    ({ file, name }): Tab => ({ parts: (file?.path ?? file?.remote?.url)?.split("/") ?? [name], name }),
  );
  let alike = tabs;
  for (let depth = 1; alike.length > 0; depth++) {
    const counts = new Map<string, number>();
    for (const tab of alike) {
      tab.name = tab.parts.slice(-depth).join("/");
      counts.set(tab.name, (counts.get(tab.name) ?? 0) + 1);
    }
    alike = alike.filter(({ parts, name }) => counts.get(name) !== 1 && parts.length > depth);
  }
  return tabs.map(({ name }) => name);
}

/** Shortens in the middle, since the start tells a name from its namesakes and the end tells the kind of file. */
export function keepBothEnds(name: string, width: number): string {
  if (displayWidth(name) <= width) return name;
  const walker = new Walker(name, LABEL_TAB_WIDTH);
  while (walker.next() && walker.column + walker.width <= width >> 1);
  return name.slice(0, walker.from) + keepEnd(name.slice(walker.from), width - walker.column);
}
