import type { Run } from "../../editor/feature.ts";
import type { Layer } from "../../editor/layer.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { hoverText } from "../../lsp/replies.ts";
import { displayWidth } from "../../screen/glyphs.ts";
import { wrapLabel } from "../../screen/wrap.ts";
import { clamp, isCancel, movesInList, rowsMoved } from "../../ui/keys.ts";
import { BORDER, drawBox } from "../../ui/pop-up.ts";
import { inBackground, request } from "./asking.ts";
import { connect } from "./connecting.ts";
import { Signatures, signatureAt } from "./signature.ts";

const MAX_COLUMNS = 72;
const MAX_ROWS = 12;

/** Scrolls if there is more than it shows. Any other key closes it, and then goes through. */
function textPopUp(workspace: Workspace, text: string, close: () => void): Layer {
  let rows: string[] = [];
  let [room, columns, top, page] = [0, 0, 0, MAX_ROWS];
  const layOut = () => {
    const width = Math.min(MAX_COLUMNS, workspace.size.columns - BORDER.columns);
    if (width === room) return;
    room = width;
    rows = text.split("\n").flatMap((line) => wrapLabel(line, width));
    columns = Math.max(...rows.map((row) => displayWidth(row.trimEnd())));
  };
  const scrollTo = (row: number) => {
    top = clamp(row, 0, Math.max(0, rows.length - page));
  };
  return {
    height: () => 0,
    draw(frame) {
      layOut();
      const area = drawBox(frame, { columns, rows: Math.min(rows.length, MAX_ROWS) }, 0, (shown) => {
        page = shown;
        scrollTo(top);
        return rows.length > page ? `${top + page}/${rows.length}` : "";
      });
      for (let row = 0; area && row < area.rows; row++) frame.write(area, row, [" ", rows[top + row] ?? ""]);
    },
    // One language command often follows another, as a jump to the definition follows a look at its type.
    usesAltKey: (_, command = "") =>
      movesInList(command) || workspace.registry.find(command)?.command.topic === "language",
    handle(event, command) {
      layOut();
      const moved = rows.length > page ? rowsMoved(event, command, page) : 0;
      if (moved !== 0) scrollTo(top + moved);
      else close();
      return moved !== 0 || (isCancel(event) && command !== "quit");
    },
  };
}

/** The line's diagnostics come first, as the message bar has room for only a part of one. */
export const hover: Run = async (workspace) => {
  const { view } = workspace;
  const { server, shared, marks } = await connect(view.document);
  inBackground(workspace, {
    server,
    fetch: () => request(server, "hover", shared.at(view.cursor)).then(hoverText),
    async act(about) {
      const problems = marks.near(view.cursor).slice(0, 5);
      const text = [...problems.map(({ severity, message }) => `${severity}: ${message}`), about]
        .join("\n\n")
        .trim();
      if (text === "") workspace.say(`${server.name} has nothing to say about this`);
      else await workspace.show<void>((close) => textPopUp(workspace, text, close));
    },
  });
};

export const signature: Run = async (workspace) => {
  const { view } = workspace;
  const link = await connect(view.document);
  inBackground(workspace, {
    server: link.server,
    fetch: () => signatureAt(view, link, true),
    act: (found) =>
      found
        ? workspace.service(Signatures).show(view, found)
        : workspace.say("The cursor is in no known call"),
  });
};
