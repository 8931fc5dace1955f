import type { Run } from "../../editor/feature.ts";
import { Refusal } from "../../editor/tasks.ts";
import { workspaceEdit } from "../../lsp/replies.ts";
import { counted } from "../../text/plural.ts";
import { prompt } from "../../ui/prompt.ts";
import { Rewrite, saveAdvice } from "./applying.ts";
import { inBackground, request } from "./asking.ts";
import { connect } from "./connecting.ts";
import type { Link } from "./link.ts";
import { wordAround } from "./words.ts";

const NOT_RENAMED = "Nothing was renamed";

function askToRename(link: Link, params: object, isFirstTry: boolean): void {
  const { server } = link;
  const { workspace } = link.document;
  const rewrite = new Rewrite(link, "rename", NOT_RENAMED);
  inBackground(workspace, {
    server,
    ifStale: `${NOT_RENAMED}: you had moved on`,
    fetch: async () => workspaceEdit(await request(server, "rename", params), server.project.root),
    async act(files) {
      if (files.length === 0) throw new Refusal(`${server.name} cannot rename this`);
      const applied = await rewrite.apply(files, isFirstTry);
      if (!applied) return askToRename(link, params, false);
      const extent = `${counted(applied.places, "place")} in ${counted(applied.files, "file")}`;
      workspace.say(`Renamed ${extent}; ${saveAdvice(workspace, applied)}`);
    },
  });
}

export const rename: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const link = await connect(view.document);
  const { from, to } = wordAround(view.text, view.cursor);
  const value = view.text.slice(from, to);
  const newName = (await prompt(workspace, { label: "Rename to: ", value }))?.trim();
  if (newName && newName !== value) askToRename(link, { ...link.shared.at(view.cursor), newName }, true);
};
