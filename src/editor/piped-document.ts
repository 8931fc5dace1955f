import type { OpenedFile } from "../files/load.ts";
import type { ByteStream } from "../files/streams.ts";
import { TextStream } from "../files/text-stream.ts";
import { Rope } from "../text/rope.ts";
import { Document } from "./document.ts";
import { Inflow } from "./inflow.ts";
import type { Location } from "./source.ts";
import type { Workspace } from "./workspace.ts";

/** A pipe that ends this soon after its first byte is judged as a whole. */
const SAMPLE_MILLISECONDS = 100;
/** Once there is a screen, keys wait this long for a pipe's first text. */
const PATIENCE_MILLISECONDS = 250;

/** Makes the document for a pipe. Before the first screen it waits for the writer, who may be asking for a password. */
export async function pipedDocument(
  workspace: Workspace,
  bytes: ByteStream,
  encoding: string | undefined,
  origin: Partial<Location & OpenedFile> = {},
): Promise<Document> {
  const stream = new TextStream(workspace.files, bytes, { encoding, patience: SAMPLE_MILLISECONDS });
  const beginning = stream.begin();
  const hasBegun = workspace.isStarting || (await workspace.tasks.briefly(beginning, PATIENCE_MILLISECONDS));
  const first = hasBegun ? await beginning : undefined;
  const document = new Document(workspace, first?.text ?? Rope.of(""), {
    ...origin,
    ...first,
    isPiped: true,
  });
  if (!first || !stream.isComplete) document.service(Inflow).start(stream, first ? undefined : beginning);
  const isEmpty = stream.isComplete && first?.text.length === 0;
  const notice = origin.file && isEmpty ? "Nothing came through the pipe" : first?.notice;
  if (notice) workspace.warn(origin.file ? `${origin.file.name}: ${notice}` : notice);
  return document;
}
