import { readFileSync } from "node:fs";
import { npmHost } from "../../lsp/support.ts";
import { folderWith, live, until } from "../../support/editing.ts";

const LIBRARY = 'def greet(name: str) -> str:\n    """Says hello."""\n    return name\n';
const MAIN = 'from library import greet\r\nword = "😀😀" + greet("a")\r\n';

test("a whole sitting with pyright, on emoji and CRLF", async () => {
  const path = folderWith({ "pyproject.toml": "", "main.py": MAIN, "library.py": LIBRARY });
  const { send, sees, editor, screen, end } = live({
    host: npmHost(),
    settings: {
      server_settings: { "python.analysis.diagnosticSeverityOverrides": { reportUnusedImport: "warning" } },
    },
    files: [path("main.py")],
  });
  try {
    send("down end left left left left left left alt-k");
    await sees("Start pyright-langserver --stdio in");
    send("y");
    await sees("def greet(name: str) -> str");
    expect(screen.text).toContain("Says hello.");

    send("alt-.");
    await sees(/library\.py.* 1:5/);
    send("alt-,");
    await sees(/main\.py.* 2:19/);

    send("end ' + \"😀\" + missing'");
    await sees('error: "missing" is not defined');
    expect(screen.rows[1]).toMatch(/^E/);
    send("alt-< :diagnostics");
    await sees(/main\.py:2 +error: "missing"/);
    send("enter ctrl-k 'gre' alt-/");
    await sees(/│ greet +function/);
    send("enter '(\"b\").upp' alt-/");
    await sees("│ upper");
    send("enter '()'");
    const edited = MAIN.replace(/\r\n$/, ' + "😀" + greet("b").upper()\r\n');
    await until(() => editor.text() === edited && screen.rows[1].startsWith("~"));

    send("alt-< end :references");
    await sees("4/4");
    expect(screen.text).toMatch(/library\.py:1 +def greet/);

    send("escape :rename ctrl-j 'hail' enter");
    await sees("Renamed 4 places in 2 files");
    expect(editor.text()).toBe(edited.replaceAll("greet", "hail"));
    expect(readFileSync(path("library.py"), "utf8")).toBe(LIBRARY);
    send("ctrl-u");
    await until(() => editor.text() === edited);
    send("ctrl-x");
    await until(() => editor.text() === LIBRARY.replace("greet", "hail"));

    send("alt-< 'import os' enter up");
    await sees('warning: Import "os" is not accessed');
    send("alt-> 'hail('");
    await sees("│(name: str) -> str│");

    send(":format");
    await sees("pyright-langserver does not offer formatting");
  } finally {
    await end();
  }
});
