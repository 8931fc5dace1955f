import { live } from "../../support/editing.ts";
import { heldBack, logLines, TINY_PAGES } from "../../support/paging.ts";
import { project } from "../../support/project.ts";

const LOG = logLines(1, 3001);
const NAME = 'é "1"';
const renameTo = (name) => `r end ctrl-j '${name}' enter`;

/** Leaves edits from before the end of the count, and nothing else, of a file in a folder. */
async function interrupted() {
  const made = project({ [`logs/${NAME}`]: LOG });
  const files = [made.at(`logs/${NAME}`)];
  const { host } = heldBack("measure");
  const kiro = live({ files, host, stateFolder: made.state("kiro"), paging: TINY_PAGES });
  kiro.send("'secret'");
  await kiro.end();
  return made;
}

test("edits from during the count follow the rename of their folder, and the next one", async () => {
  const { look } = await interrupted();
  await look({}, "alt-t down", renameTo("old"));
  await look({}, "alt-t down", renameTo("older"));
  const { editor } = await look({ files: [`older/${NAME}`], paging: TINY_PAGES }, "y");
  expect(editor.text() === `secret${LOG}`).toBe(true);
});

test("they are erased, after a question, if the folder gets a private name", async () => {
  const { look, holds } = await interrupted();
  await look({}, "alt-t down", renameTo(".ssh"));
  expect(holds("secret")).toBe(true);
  await look({}, "alt-t down", renameTo(".ssh"), "y");
  expect(holds("secret")).toBe(false);
});
