// Any events on any file: no fault, nothing raw on the terminal, and undoing everything gives the first bytes.

import assert from "node:assert/strict";
import fc from "fast-check";
import type { Dictionary } from "../../src/editor/host.ts";
import { openBytes } from "../../src/editor/opening.ts";
import { UnsavedChanges } from "../../src/features/history/unsaved-changes.ts";
import { encodeText } from "../../src/files/encode.ts";
import { createNodeHost } from "../../src/node/host.ts";
import type { Rope } from "../../src/text/rope.ts";
import { FILES, PHRASES } from "../corpus/editor.ts";
import { actionsOf, COMMANDS, Driver, settings } from "../editing.ts";
import { mutated } from "../mutate.ts";
import { shell } from "../shell.ts";

const OUR_SEQUENCES =
  /\x1b(?:\[[\d;?<>]*[a-zA-Z]|[DM]|\]52;c;[\w+/=]*\x07|\]2;[^\p{Cc}\p{Cs}]*\x07)|[\r\x08]/gu;

/** Every word of an odd length is misspelt. */
const openDictionary = async (): Promise<Dictionary> => ({
  misspelt: async (words) => words.filter((word) => word.length % 2 === 1),
  suggest: async (word) => [`${word}s`, "日 本"],
  close() {},
});

export default fc.asyncProperty(
  fc.oneof(fc.constantFrom(...FILES), mutated(FILES)),
  fc.constantFrom("a.txt", "a.c", "a.md", "a.py", "a.html", "a.log", "COMMIT_EDITMSG"),
  fc
    .tuple(settings, fc.constantFrom("kiro", "kiro", "nano"))
    .map(([others, keymap]) => ({ ...others, keymap })),
  fc.array(actionsOf(COMMANDS, PHRASES), { maxLength: 60, size: "max" }),
  async (bytes, name, settings, actions) => {
    const host = { ...createNodeHost(), files: undefined, editorConfig: undefined, download() {} };
    const driver = new Driver({
      host: { ...host, openDictionary, shell },
      settings: { ...settings, key_bar: true },
    });
    const { workspace } = driver;
    try {
      if (settings.tab_bar) await openBytes(workspace, "other\t日本.txt", bytes);
      await openBytes(workspace, name, bytes);
      const { buffer, format } = workspace.document;
      // Erasing the history ends undo at the text of that moment, so the way back to the start is taken first.
      const { history } = buffer;
      const erase = history.clear.bind(history);
      let firstText: Rope | undefined;
      let textWhenErased: string | undefined;
      history.clear = () => {
        firstText ??= history.route(history.current, history.root).diff.apply(buffer.text);
        textWhenErased = buffer.text.toString();
        erase();
      };
      driver.begin();
      for (const each of actions) {
        await driver.act(each);
        const { document } = workspace;
        const rebuilt = document
          .service(UnsavedChanges)
          .baseline.changes.toDiff()
          .apply(document.buffer.saved.text);
        assert.equal(rebuilt.toString(), document.text.toString());
        // Duplicating everything again and again doubles the text each time.
        if (document.text.length > 200_000 || workspace.ending) break;
      }
      await driver.act("escape escape escape");
      assert.doesNotMatch(driver.written.replace(OUR_SEQUENCES, ""), /[\p{Cc}\p{Cs}]/u);
      while (buffer.undo());
      if (textWhenErased !== undefined) assert.equal(buffer.text.toString(), textWhenErased);
      const chunks: Uint8Array[] = [];
      for await (const batch of encodeText(firstText ?? buffer.text, format, host)) chunks.push(...batch);
      assert.deepEqual(Buffer.concat(chunks), Buffer.from(bytes));
    } finally {
      await driver.close();
    }
  },
);
