import type { Core, Extension } from "../../editor/feature.ts";
import type { Source } from "../../editor/source.ts";
import type { Workspace } from "../../editor/workspace.ts";
import type { Remote } from "./remote.ts";

/** Holds the rest of the feature, once a URL has been used. */
class Loaded {
  remote: Remote | undefined;

  constructor(readonly workspace: Workspace) {}

  async load(): Promise<Remote> {
    this.remote = this.workspace.service((await import("./remote.ts")).Remote);
    return this.remote;
  }
}

/** A local file wins, as it does over `FILE:LINE`. An open buffer stays on its machine whatever appears or goes. */
function isUrl({ host, documents }: Workspace, name: string): boolean {
  if (!name.startsWith("ssh://") || !host.ssh || !host.files) return false;
  const file = documents.find(({ file }) => file?.name === name)?.file;
  return file ? file.remote !== undefined : !host.ssh.isLocalName(name);
}

function lazySource(loaded: Loaded): Source {
  return {
    mayStall: true,
    connect: async (name) => (await loaded.load()).connect(name),
    locate: async (name) => (await loaded.load()).locate(name),
    open: async (file, options) => (await loaded.load()).open(file, options),
    reread: async (file, known) => (await loaded.load()).reread(file, known),
    write: async (file, draft, check) => (await loaded.load()).write(file, draft, check),
    watch: (file, listener) => loaded.remote?.files.watch(file.name, listener) ?? (() => {}),
    browse: async (name) => (await loaded.load()).browse(name),
  };
}

export const ssh: Extension<Core> = {
  name: "ssh",
  source: (workspace, name) => (isUrl(workspace, name) ? lazySource(workspace.service(Loaded)) : undefined),
  denied: async (workspace, denial) => workspace.service(Loaded).remote?.logInAfter(denial),
  view(view) {
    const loaded = view.document.workspace.service(Loaded);
    const part = () => loaded.remote?.partOf(view);
    return {
      status: () => part()?.status(),
      insteadOf: (command) => part()?.noteCommand(command),
      arranged: () => part()?.arranged(),
      overlay: (frame, area) => part()?.overlay(frame, area),
    };
  },
};
