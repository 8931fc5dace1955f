import type { Document } from "../../editor/document.ts";
import { lineEndEdits } from "../../editor/line-ends.ts";
import { Refusal, Stopped } from "../../editor/tasks.ts";
import type { Workspace } from "../../editor/workspace.ts";
import { describeError } from "../../files/errors.ts";
import { ENCODINGS, type FileFormat } from "../../files/format.ts";
import { describeSize } from "../../files/limits.ts";
import { pick } from "../../ui/picker.ts";
import { question } from "../../ui/question.ts";

const ALSO_KNOWN_AS: Readonly<Record<string, string>> = {
  "iso-8859-1": "latin1 latin-1",
  "iso-8859-15": "latin9 latin-9",
  "windows-1252": "cp1252 ansi",
  "windows-1251": "cp1251",
  shift_jis: "sjis cp932",
  gbk: "gb2312",
};

async function reopen(document: Document, encoding: string): Promise<void> {
  const { workspace, disk, name } = document;
  const { tasks, progress } = workspace;
  await document.allText();
  await tasks.stoppable(disk.idle());
  const stopIfAsked = tasks.interruptible();
  let read = 0;
  const reading = disk.reopen(encoding, (bytes) => {
    read = bytes;
    stopIfAsked();
  });
  const notice = await progress
    .track("Reading", () => describeSize(read), tasks.stoppable(reading))
    .catch((error) => {
      if (error instanceof Stopped) throw error;
      throw new Refusal(`Cannot read ${name} as ${encoding}: ${describeError(error)}`);
    });
  if (notice) workspace.warn(notice);
}

export async function setEncoding(workspace: Workspace): Promise<void> {
  const { document, view } = workspace;
  const items = ENCODINGS.flatMap((encoding) => [
    {
      label: encoding,
      detail: ALSO_KNOWN_AS[encoding],
      value: { encoding, bom: encoding.startsWith("utf-16") },
    },
    ...(encoding === "utf-8" ? [{ label: "utf-8-bom", value: { encoding, bom: true } }] : []),
  ]);
  const current = items.find(({ value }) => value.encoding === document.format.encoding)?.value;
  const chosen = await pick(workspace, { label: "Encoding: ", items, current });
  if (!chosen) return;
  const fate = document.disk.status === "partial" ? "are lost" : "stay in the history";
  const reopens =
    document.disk.size !== undefined &&
    !document.namesPipe &&
    `r reopen the file as ${chosen.encoding}${document.modified ? ` (unsaved changes ${fate})` : ""}`;
  const answer = reopens
    ? await question(workspace, `${reopens}, or c convert the text to it? r/c`, "rc")
    : "c";
  if (answer === "r") await reopen(document, chosen.encoding);
  else if (answer === "c") {
    view.requireEditable();
    document.disk.format.choose(chosen);
    workspace.say(`The next save writes ${chosen.encoding}`);
  }
}

export async function setLineEnding(workspace: Workspace): Promise<void> {
  const { document, view } = workspace;
  view.requireEditable();
  const items = [
    { label: "lf", detail: "Unix", value: "lf" },
    { label: "crlf", detail: "Windows", value: "crlf" },
    { label: "cr", detail: "Classic Mac OS", value: "cr" },
  ] as const;
  const lineEnding = await pick<FileFormat["lineEnding"]>(workspace, {
    label: "Line ending: ",
    items,
    current: document.format.lineEnding,
  });
  if (!lineEnding) return;
  await document.allText();
  await workspace.tasks.stoppable(document.disk.idle());
  // The file's text must not be taken over between finding the line ends and changing them.
  await document.disk.exclusively(async () => {
    const edits = await lineEndEdits(workspace, document.text, lineEnding === "crlf" ? "\r\n" : "\n");
    view.edit("line endings", edits);
    document.disk.format.chooseLineEnding(lineEnding, edits.length > 0);
  });
}
