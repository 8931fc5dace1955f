import type { Run } from "../../editor/feature.ts";
import { visit } from "../../editor/opening.ts";
import { Refusal } from "../../editor/tasks.ts";
import { insertClip } from "../../editor/typing.ts";
import { describeError } from "../../files/errors.ts";
import { readSmallFile } from "../../files/small-file.ts";
import { encode } from "../../input/encode.ts";
import type { InputEvent, KeyEvent } from "../../input/events.ts";
import { altLetter, switchLabel } from "../../ui/modes.ts";
import { askPath } from "../../ui/path-prompt.ts";
import { questionRows } from "../../ui/question.ts";

export const insertFile: Run = async (workspace) => {
  const { view, tasks } = workspace;
  let opensBuffer = false;
  const isSwitch = (event: InputEvent) => altLetter(event) === "f";
  const name = await askPath(workspace, "File to insert: ", "", {
    note: () => [switchLabel("Alt-F", "new buffer", opensBuffer)],
    usesAltKey: isSwitch,
    intercept(event) {
      if (isSwitch(event)) opensBuffer = !opensBuffer;
      return isSwitch(event);
    },
  });
  if (!name) return;
  if (opensBuffer) return void (await visit(workspace, name));
  view.requireEditable();
  const files = await workspace.filesFor(name);
  const reading = readSmallFile(files, files.fs.resolve(name)).catch((error) => {
    throw new Refusal(`Cannot insert ${name}: ${describeError(error)}`);
  });
  const text = await tasks.stoppable(reading);
  if (text === undefined) throw new Refusal(`Cannot insert ${name}: there is no such file`);
  view.jumpTo(view.cursor);
  insertClip(view, [text.replace(/\r?\n/g, view.document.lineBreak)]);
};

/** A control key is the one byte that a plain terminal sends for it. */
function characterOf(key: KeyEvent): string | undefined {
  const bytes = encode(key);
  return key.text ?? (bytes?.length === 1 ? String.fromCharCode(...bytes) : undefined);
}

export const insertVerbatim: Run = async (workspace) => {
  const { view } = workspace;
  view.requireEditable();
  const event = await workspace.show<InputEvent>((close) => ({
    ...questionRows("Press the key to insert:"),
    usesAltKey: () => true,
    takesEveryKey: true,
    handle(each) {
      if (each.type !== "mouse" || each.action === "press") close(each);
      return true;
    },
  }));
  const character = event.type === "key" ? characterOf(event) : undefined;
  if (!character) throw new Refusal("That is no character");
  view.jumpTo(view.cursor);
  insertClip(view, [character]);
};
