// Runs the built command with Node.js for Windows under Wine, in a new Wine prefix. See docs/contributing/README.md.
// Wine's console does not interpret escape sequences, so this looks at files and messages, and never at the screen.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, afterEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { spawn } from "@lydell/node-pty";

if (!process.argv[2]?.endsWith(".exe")) {
  console.error("usage: node scripts/check-windows.mjs PATH/TO/node.exe");
  process.exit(2);
}

const raw = String.raw;
const onDriveZ = (path) => `Z:${resolve(path).replaceAll("/", "\\")}`;
const inCheckout = (name) => onDriveZ(join(import.meta.dirname, "..", name));
const [NODE, KIRO] = [onDriveZ(process.argv[2]), inCheckout("dist/bin/kiro.cjs")];
const [SAVE, QUIT, UNDO, OPEN, PALETTE, END] = ["\x13", "\x11", "\x15", "\x0f", "\x14", "\x1b[1;5F"];
const PATIENCE_MILLISECONDS = 60_000;
/** A question that comes unasked takes no letter at first. */
const QUESTION_MILLISECONDS = 1500;

const prefix = fs.mkdtempSync(join(tmpdir(), "kiro-wine-"));
const env = {
  PATH: process.env.PATH,
  HOME: prefix,
  LANG: "C.UTF-8",
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree=;mshtml=",
  WINEPATH: raw`C:\my tools`,
};
execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
const PROFILE = `users/${userInfo().username}`;
const SETTINGS = `${PROFILE}/AppData/Roaming/kiro`;

/** Names count from drive C. */
const at = (name) => join(prefix, "drive_c", name);
const read = (name) => (fs.existsSync(at(name)) ? fs.readFileSync(at(name), "utf8") : undefined);
function write(files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  }
}

function isStored(text) {
  const folder = `${PROFILE}/AppData/Local/kiro`;
  const names = fs.existsSync(at(folder)) ? fs.readdirSync(at(folder), { recursive: true }) : [];
  return names.some((name) => /\.log$/.test(name) && read(`${folder}/${name}`)?.includes(text));
}

const running = new Set();
afterEach(() => {
  for (const child of running) child.kill("SIGKILL");
});
after(() => {
  spawnSync("wineserver", ["-k"], { env });
  spawnSync("wineserver", ["-w"], { env });
  fs.rmSync(prefix, { recursive: true });
});

function start(folder, ...command) {
  fs.mkdirSync(at(folder), { recursive: true });
  const child = spawn("wine", command, { cols: 150, rows: 40, cwd: at(folder), env });
  let output = "";
  let exitCode;
  running.add(child);
  child.onData((data) => (output += data));
  child.onExit((status) => {
    running.delete(child);
    exitCode = status.exitCode;
  });
  // The console breaks rows anywhere, and skips over blanks.
  const shown = () => stripVTControlCharacters(output).replace(/\s/g, "");
  async function until(isDone) {
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; !isDone(); await sleep(50))
      assert(Date.now() < deadline, `never ${isDone}, after:\n${shown().slice(-1500)}`);
  }
  const session = {
    child,
    until,
    sees: (text) => until(() => shown().includes(text.replace(/\s/g, ""))),
    holds: (name, text) => until(() => read(name) === text),
    /** Each piece comes by itself, as lines that come at once are taken for a paste. */
    async type(...pieces) {
      for (const piece of pieces) {
        child.write(piece);
        await sleep(300);
      }
    },
    async ends(expected = 0) {
      await until(() => exitCode !== undefined);
      assert.equal(exitCode, expected);
    },
    quit: () => session.type(QUIT).then(() => session.ends()),
  };
  return session;
}

async function kiro(folder, ...args) {
  const session = start(folder, NODE, KIRO, ...args);
  await session.sees("Ctrl-Q");
  return session;
}

test("edits FILE:LINE on a drive, shows Unicode, keeps CRLF, and undoes after a restart", async () => {
  write({ "edit/Ä b.txt": "один 田中\r\ntwo\r\n" });
  const first = await kiro("edit", raw`c:\edit\Ä b.txt:2`);
  await first.sees("один 田中");
  await first.type("é田x", "\x7f", "\x1b[C", "\r", SAVE);
  await first.holds("edit/Ä b.txt", "один 田中\r\né田t\r\nwo\r\n");
  await first.quit();
  const second = await kiro("edit", raw`..\EDIT\Ä B.TXT`);
  await second.type(UNDO.repeat(5), SAVE);
  await second.holds("edit/Ä b.txt", "один 田中\r\ntwo\r\n");
  await second.quit();
  const listing = start("edit", NODE, KIRO, "--history");
  await listing.sees("C:/edit/Ä b.txt");
  await listing.ends();
});

test("recovers after a kill, and stores nothing of a private file", async () => {
  write({ "kill/a.txt": "\n", "kill/.SSH/Config": "\n" });
  const first = await kiro("kill", raw`.SSH\Config`);
  await first.type("hidden-words", OPEN, "a.txt", "\r", "public-words");
  await first.until(() => isStored("public-words"));
  first.child.kill("SIGKILL");
  assert(!isStored("hidden-words") && !isStored(".SSH"));
  const second = start("kill", NODE, KIRO, "a.txt");
  await second.sees("Recover unsaved changes?");
  await sleep(QUESTION_MILLISECONDS);
  await second.type("y", SAVE);
  await second.holds("kill/a.txt", "public-words\n");
  await second.quit();
});

test("completes a path with backslashes, heeds .editorconfig, and refuses what Windows cannot do", async () => {
  write({
    "paths/deep/name.txt": "\n",
    "paths/.editorconfig": "[deep/*]\nindent_style = space\nindent_size = 3\n",
  });
  const session = await kiro("paths");
  await session.type(OPEN, raw`C:\paths\deep\na`, "\t", "\r", "\t", "x", SAVE);
  await session.holds("paths/deep/name.txt", "   x\n");
  await session.type(OPEN, "new:b.txt", "\r", "x", SAVE);
  await session.sees("Windows allows no : in a name");
  await session.type(PALETTE, "suspend", "\r");
  await session.sees("cannot be suspended");
  assert.deepEqual(fs.readdirSync(at("paths")), [".editorconfig", "deep"]);
});

test("makes a file on a share", async () => {
  fs.mkdirSync(join(prefix, "dosdevices/unc/localhost/share"), { recursive: true });
  const session = await kiro("share", raw`\\localhost\share\a.txt`);
  await session.type("x", SAVE);
  await session.holds("../dosdevices/unc/localhost/share/a.txt", "x\n");
  await session.quit();
});

test("follows another program's change, and saves a file that stays on disk", async () => {
  const lines = "a line of a log\n".repeat(2_500_000);
  write({ "large/a.log": lines, "large/b.txt": "old\n" });
  const session = await kiro("large", "b.txt");
  write({ "large/b.txt": "from outside\n" });
  await session.sees("from outside");
  await session.type(OPEN, "a.log", "\r", "first ", END, "last", SAVE);
  await session.sees("Saved a.log");
  assert(read("large/a.log") === `first ${lines}last\n`);
  await session.quit();
  assert.deepEqual(fs.readdirSync(at("large")), ["a.log", "b.txt"]);
});

test("edits between two pipes, and names a mistake in Unicode", async () => {
  write({ "pipes/in.txt": "田中\n", "pipes/go.cmd": `@type in.txt | "${NODE}" "${KIRO}" > out.txt\r\n` });
  const session = start("pipes", "cmd", "/c", "go.cmd");
  await session.sees("Ctrl-Q");
  await session.type("é", QUIT);
  await session.holds("pipes/out.txt", "é田中\n");
  const mistake = start("pipes", NODE, KIRO, "--田中");
  await mistake.sees("unknown option --田中");
  await mistake.ends(2);
});

test("runs commands in cmd.exe", async () => {
  write({
    "shell/a.txt": "é\n",
    "shell/up.js": "process.stdin.on('data', (text) => process.stdout.write(String(text).toUpperCase()))",
  });
  const session = await kiro("shell", "a.txt");
  await session.type(PALETTE, "filter-through", "\r", `"${NODE}" up.js`, "\r");
  await session.sees("É");
  await session.type(SAVE);
  await session.holds("shell/a.txt", "É\n");
  await session.type(PALETTE, "run", "\r", "echo a!b!>b.txt& exit 3", "\r");
  await session.holds("shell/b.txt", "a!b!\r\n");
  await session.sees("status 3");
  await session.type(PALETTE, "run", "\r", `"${NODE}" -p "'file:///C:/shell/up.js:1:' + 9"`, "\r");
  await session.sees("opens a FILE:LINE");
  await session.type("\r", "_", SAVE);
  await session.until(() => read("shell/up.js").startsWith("process._stdin"));
  await session.quit();
});

test("loads plug-ins from the user's folder, and from no other", async () => {
  const plugin =
    'export default { name: "p", commands: [{ name: "plug", description: "Plug", keys: ["f9"], run: (c) => c.replaceSelections(() => "plugged") }] };';
  write({ [`${SETTINGS}/plugins/p.mjs`]: plugin, "plug/plugins/p.mjs": plugin, "plug/config.toml": "" });
  const own = await kiro("plug", "a.txt");
  await own.type("\x1b[20~", SAVE);
  await own.holds("plug/a.txt", "plugged\n");
  await own.quit();
  await start("plug", NODE, KIRO, "--config", "config.toml").sees("lies outside your user folder");
});

test("renames across files with pyright, which a batch file starts with its arguments as text", async () => {
  const words = ["--stdio", "a b & echo > made.txt", "^(x)|", "", "C:\\dir\\"];
  const pyright = JSON.stringify(inCheckout("node_modules/pyright/langserver.index.js"));
  write({
    "my tools/server.cmd": `@"${NODE}" "%~dp0server.js" %*\r\n`,
    "my tools/server.js": `require("fs").writeFileSync("words.json", JSON.stringify(process.argv.splice(3))); require(${pyright});`,
    [`${SETTINGS}/config.toml`]: `[language.python]\nserver = ${JSON.stringify(["server", ...words])}\n`,
    "a project/server.cmd": "@echo > made.txt\r\n",
    "a project/a.py": "old = missing\n",
    "a project/b.py": "from a import old\n",
  });
  const session = await kiro("a project", "a.py");
  await session.type(PALETTE, "start-server", "\r");
  await session.sees("It can run the project's code");
  await sleep(QUESTION_MILLISECONDS);
  await session.type("y");
  await session.holds("a project/words.json", JSON.stringify(words.slice(1)));
  // By its first diagnostic, pyright has found the other file.
  await session.sees("is not defined");
  await session.type(PALETTE, "rename", "\r");
  await session.sees("Rename to");
  await session.type("er", "\r");
  await session.sees("in 2 files");
  await session.type(PALETTE, "save-all", "\r");
  await session.holds("a project/a.py", "older = missing\n");
  await session.holds("a project/b.py", "from a import older\n");
  assert.equal(read("a project/made.txt"), undefined);
  await session.quit();
});

test("searches a project and writes the results", async () => {
  write({
    "search/deep/a.txt": "needle\r\n",
    "search/skip/b.txt": "needle\n",
    "search/.gitignore": "/skip\n",
  });
  const session = await kiro("search");
  await session.type(PALETTE, "search-project", "\r", "needle", "\r");
  await session.sees("deep/a.txt");
  await session.type("x", SAVE);
  await session.until(() => /x/.test(read("search/deep/a.txt")));
  assert.deepEqual([read("search/deep/a.txt"), read("search/skip/b.txt")], ["xneedle\r\n", "needle\n"]);
});

test("renames, deletes and restores a file in the tree", async () => {
  write({ "tree/a.txt": "text\n" });
  const session = await kiro("tree", "a.txt");
  await session.type(PALETTE, "toggle-tree", "\r", "r", "\x7f".repeat(5), raw`sub\B.txt`, "\r");
  await session.holds("tree/sub/B.txt", "text\n");
  await session.type("d");
  await session.sees("It can be restored");
  await session.type("y");
  await session.holds("tree/sub/B.txt", undefined);
  await session.type("u", "B.txt", "\r");
  await session.holds("tree/sub/B.txt", "text\n");
});

test("heeds the XDG folders, gives a plug-in forward slashes, saves in place, and makes new files", async () => {
  const plugin =
    'export default { name: "q", commands: [{ name: "path", description: "Path", keys: ["f8"], run: (c) => c.replaceSelections(() => c.path) }] };';
  write({
    "xdg/a.txt": "",
    "xdg/go.cmd": [
      raw`set XDG_CONFIG_HOME=%USERPROFILE%\own`,
      raw`set XDG_STATE_HOME=C:\state`,
      raw`"${NODE}" "${KIRO}" C:\xdg\a.txt`,
    ].join("\r\n"),
    "xdg/.editorconfig": "[*.bat]\nend_of_line = crlf\n",
    [`${PROFILE}/own/kiro/plugins/q.mjs`]: plugin,
  });
  const { ino } = fs.statSync(at("xdg/a.txt"));
  const session = start("xdg", "cmd", "/c", "go.cmd");
  await session.sees("Ctrl-Q");
  await session.type("\x1b[19~", SAVE);
  await session.until(() => read("xdg/a.txt").trim() === "C:/xdg/a.txt");
  assert.equal(fs.statSync(at("xdg/a.txt")).ino, ino);
  assert(fs.existsSync(at("state/kiro")));
  await session.type(OPEN, "C:/xdg/new.txt", "\r", "x", "\r", SAVE, OPEN, "new.bat", "\r", "x", "\r", SAVE);
  await session.holds("xdg/new.txt", "x\n");
  await session.holds("xdg/new.bat", "x\r\n");
  await session.type(OPEN, "nul.txt", "\r", "x", SAVE);
  await session.sees("Windows keeps the name nul for a device");
});

test("a private pattern with backslashes holds on a drive and on a share", async () => {
  const share = "../dosdevices/unc/localhost/share";
  write({
    "private/config.toml": raw`private_paths = ['\Vault\*']`,
    "vault/a.txt": "\n",
    [`${share}/vault/a.txt`]: "\n",
  });
  const session = await kiro("private", "--config", "config.toml", raw`C:\vault\a.txt`);
  await session.type("drive-words", OPEN, raw`\\localhost\share\vault\a.txt`, "\r", "share-words", SAVE);
  await session.holds(`${share}/vault/a.txt`, "share-words\n");
  await session.type(OPEN, "b.txt", "\r", "other-words");
  await session.until(() => isStored("other-words"));
  assert(!isStored("drive-words") && !isStored("share-words"));
});

test("gives cmd.exe UTF-8, and neither a share nor a batch file's argument that is code", async () => {
  write({
    "my tools/echoes.cmd": "@echo %* > made.txt\r\n",
    "refusals/config.toml": '[language.python]\nserver = ["echoes", "%PATH%"]\n',
    "refusals/a.py": "\n",
    "../dosdevices/unc/localhost/share/b.txt": "\n",
  });
  const session = await kiro("refusals", "--config", "config.toml", "a.py");
  await session.type(PALETTE, "start-server", "\r");
  await session.sees("It can run the project's code");
  await sleep(QUESTION_MILLISECONDS);
  await session.type("y");
  await session.sees("a batch file cannot be given % as text");
  assert.equal(read("refusals/made.txt"), undefined);
  await session.type(
    PALETTE,
    "run",
    "\r",
    `"${NODE}" -e "console.error(6 * 7 + 'errors')"& echo é田>b.txt`,
    "\r",
  );
  await session.sees("42errors");
  await session.holds("refusals/b.txt", "é田\r\n");
  write({ "refusals/go.js": raw`process.chdir("\\\\localhost\\share"); require(${JSON.stringify(KIRO)});` });
  const shared = start("refusals", NODE, "go.js");
  await shared.sees("Ctrl-Q");
  await shared.type(PALETTE, "run", "\r", "dir", "\r");
  await shared.sees("cannot work in a network folder");
});

test("takes a pattern for a name", async () => {
  write({ "glob/a.txt": "unexpanded\n" });
  const session = await kiro("glob", "*.txt");
  await session.type("x", SAVE);
  await session.sees("Windows allows no * in a name");
});
