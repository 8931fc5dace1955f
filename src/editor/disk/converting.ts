import { describeError } from "../../files/errors.ts";
import { ENCODINGS, type FileFormat } from "../../files/format.ts";
import { openFile } from "../../files/load.ts";
import type { Rope } from "../../text/rope.ts";
import type { Document } from "../document.ts";
import { pick } from "../layers/picker.ts";
import { question } from "../layers/question.ts";
import { Refusal } from "../tasks.ts";
import type { Workspace } from "../workspace.ts";
import { adopt } from "./following.ts";
import { chooseFormat } from "./format-steps.ts";
import { lineEndEdits } from "./tidying.ts";

const ALSO_KNOWN_AS: Readonly<Record<string, string>> = {
  "iso-8859-1": "latin1 latin-1",
  "iso-8859-15": "latin9 latin-9",
  "windows-1252": "cp1252 ansi",
  "windows-1251": "cp1251",
  shift_jis: "sjis cp932",
  gbk: "gb2312",
};

/** Reads the file's bytes again as `encoding`. The change is one undo step. */
export async function reopenAs(document: Document, encoding: string): Promise<void> {
  const { workspace, file } = document;
  await document.loading;
  await document.onDisk(async () => {
    try {
      const { text, format, stamp, notice, rest } = await openFile(workspace.files, file?.path ?? "", {
        encoding,
      });
      const parts: Rope[] = [];
      await rest?.(
        (part) => parts.push(part),
        () => false,
      );
      if (!stamp) throw new Error("it is no longer on disk");
      await adopt(document, { text: text.concat(parts), format, stamp });
      if (notice) workspace.warn(notice);
    } catch (error) {
      throw new Refusal(`Cannot read ${document.name} as ${encoding}: ${describeError(error)}`);
    }
  });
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
  const reopens =
    document.stamp &&
    `r reopen the file as ${chosen.encoding}${document.modified ? " (unsaved changes stay in the history)" : ""}`;
  const answer = reopens
    ? await question(workspace, `${reopens}, or c convert the text to it? r/c`, "rc")
    : "c";
  if (answer === "r") await reopenAs(document, chosen.encoding);
  else if (answer === "c") {
    view.requireEditable();
    chooseFormat(document, { ...document.format, ...chosen });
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
  await document.loading;
  await document.onDisk(async () =>
    view.edit("line endings", await lineEndEdits(document, lineEnding === "crlf" ? "\r\n" : "\n")),
  );
  document.wasConverted = true;
  // The user's choice wins over the project's.
  document.rules = { ...document.rules, lineEnding: undefined };
  chooseFormat(document, { ...document.format, lineEnding });
}
