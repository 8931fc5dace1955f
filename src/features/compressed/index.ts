import type { Document } from "../../editor/document.ts";
import { identityOf } from "../../editor/draft.ts";
import type { Core, Extension } from "../../editor/feature.ts";
import { KnownKinds } from "./known-kinds.ts";
import { compressedSource } from "./source.ts";

function statusOf({ file, disk, workspace, namesPipe }: Document): string | undefined {
  if (!file || !identityOf(file) || namesPipe || !workspace.host.files?.streams) return undefined;
  const kind = workspace.service(KnownKinds).of(file);
  return kind && disk.loading ? `${kind.name} ${disk.loaded}` : kind?.name;
}

export const compressed: Extension<Core> = {
  name: "compressed",
  // Any name on the disk may be an archive, so only the disk's own source comes later.
  order: 1,
  source(workspace, name) {
    const plain = workspace.host.files?.streams && workspace.findSource(name, compressed);
    return plain && compressedSource(workspace, plain);
  },
  view: ({ document }) => ({ status: () => statusOf(document) }),
};
