// This is the logic for Windows that needs no Windows. scripts/check-windows.mjs runs the command under Wine.
import { locationsIn } from "../../src/features/shell/locations.ts";
import { isGone } from "../../src/files/store/catalog.ts";
import { DEFAULT_PRIVATE_PATHS, isPrivatePath } from "../../src/files/store/private-paths.ts";
import { pathOf, uriOf } from "../../src/lsp/uris.ts";
import { Watchers } from "../../src/lsp/watchers.ts";
import { nodeFileSystem } from "../../src/node/file-system.ts";
import { resolveOnWindows, windowsPath } from "../../src/node/path.ts";
import { onWindows } from "../../src/node/windows-files.ts";
import { programCall, shellCall, windowsCandidates } from "../../src/node/windows-programs.ts";

const raw = String.raw;
const failing = (code) => Promise.reject(Object.assign(new Error(code), { code }));

describe("paths", () => {
  test.each([
    [raw`..\b\c.txt`, "C:/b/c.txt"],
    [raw`d:\x/y`, "D:/x/y"],
    [raw`\x`, "C:/x"],
    ["c:x", "C:/a/x"],
    ["../..", "C:/"],
    [raw`\\server\share\x\..\..\y`, "//server/share/y"],
    [raw`\\?\c:\x`, "C:/x"],
    [raw`\\?\UNC\server\share\x`, "//server/share/x"],
  ])("%s from C:/a is %s", (name, expected) => {
    expect(resolveOnWindows("C:/a", name)).toBe(expected);
  });

  test.each([
    ["C:/a/b", ["C:/a", "C:/", "C:/"]],
    ["//server/share/a/b", ["//server/share/a", "//server/share/", "//server/share/"]],
  ])("the way up from %s ends at its root", (path, expected) => {
    expect([path, ...expected.slice(0, -1)].map(windowsPath.dirname)).toEqual(expected);
  });

  test("a name for git has slashes, and a URL keeps its backslashes", () => {
    expect(windowsPath.relative("C:/a", "C:/a/b/c")).toBe("b/c");
    expect(windowsPath.normalize(raw`ssh://host/a\b`)).toBe(raw`ssh://host/a\b`);
  });

  test("a file on a drive can be gone", async () => {
    expect(await isGone({ fs: { lstat: () => failing("ENOENT") } }, "C:/a")).toBe(true);
  });
});

describe("private files", () => {
  test.each([
    ["C:/Users/u/.ssh/config", true],
    ["C:/Users/u/.SSH/Config", true],
    ["D:/keys/ID_RSA", true],
    ["//server/share/Site.KEY", true],
    ["//wsl$/Debian/etc/shadow", true],
    ["C:/Users/u/AppData/Roaming/gnupg/secring", true],
    ["C:/Users/Long Name/AppData/Local/Temp/123456789/secrets.yaml", true],
    ["D:/scratch/123456789/secrets.yaml", true],
    ["C:/app/etc/shadow", false],
    ["C:/app/main.c", false],
    ["/srv/Site.KEY", false],
    [raw`/home/u/.ssh\config`, false],
  ])("%s is private by default: %s", (path, expected) => {
    expect(isPrivatePath(path, DEFAULT_PRIVATE_PATHS, "D:/Scratch")).toBe(expected);
  });

  test.each([
    [raw`c:\diary\**`, true],
    [raw`~\may\*.txt`, true],
    ["/diary/", true],
    ["D:/diary/", false],
    ["/may/", false],
  ])("the pattern %s on C:/Diary/May/1.txt: %s", (pattern, expected) => {
    expect(isPrivatePath("C:/Diary/May/1.txt", [pattern])).toBe(expected);
  });
});

describe("file URIs", () => {
  test.each([
    ["C:/a b/é#.ts", "file:///C:/a%20b/%C3%A9%23.ts"],
    ["//server/share/a.ts", "file://server/share/a.ts"],
    ["//wsl$/Debian/a.ts", "file://wsl%24/Debian/a.ts"],
    ["//localhost/c$/a.ts", "file://localhost/c%24/a.ts"],
  ])("%s is %s", (path, uri) => {
    expect([uriOf(path), pathOf(uri, path)]).toEqual([uri, path]);
  });

  test.each([
    ["file:///c%3A/a", "C:/p", "C:/a"],
    ["file://localhost/d:/a", "C:/p", "D:/a"],
    ["file://server/share/a", "//Server/Share/p", "//Server/Share/a"],
    ["file:////server/share/a", "//server/share/p", "//server/share/a"],
    ["file://other/share/a", "//server/share/p", undefined],
    ["file:///%5Cother%5Cshare%5Ca", "C:/p", undefined],
    ["file:///a", "C:/p", undefined],
    ["file:///c:/a", "/p", "/c:/a"],
  ])("%s beside %s is %s", (uri, known, expected) => {
    expect(pathOf(uri, known)).toBe(expected);
  });

  test("a stack trace names a place on a drive", () => {
    const [place] = locationsIn("file:///C:/a%20b.mjs:3:4", 0, "C:/Users/u");
    expect(place).toEqual({ name: "C:/a b.mjs", line: 3, column: 4 });
  });

  test.each([raw`c:\p/**/*.py`, { baseUri: "file:///c%3A/p", pattern: "**/*.py" }])(
    "a server can watch %j",
    (globPattern) => {
      const watchers = new Watchers("C:/p");
      const registerOptions = { watchers: [{ globPattern }] };
      watchers.register({
        registrations: [{ id: "1", method: "workspace/didChangeWatchedFiles", registerOptions }],
      });
      expect(watchers.wants("C:/p/a/b.py", "changed")).toBe(true);
    },
  );
});

describe("programs", () => {
  const env = { Path: raw`.;bin;\bin;C:bin;"c:\My Tools";;\\server\share`, PATHEXT: ".EXE;.JS;.CMD" };

  test("are looked for by PATHEXT, and only in folders that do not depend on the working one", () => {
    const tools = ["C:/My Tools/a.b", "//server/share/a.b"];
    expect(windowsCandidates("a.b", env)).toEqual(tools.flatMap((tool) => [`${tool}.exe`, `${tool}.cmd`]));
    expect(windowsCandidates(raw`d:\a.EXE`, env)).toEqual(["D:/a.EXE"]);
    for (const name of [raw`bin\a`, "./a", "C:a", "/bin/ls"])
      expect(windowsCandidates(name, env)).toEqual([]);
  });

  test("get their arguments without a shell", () => {
    expect(programCall(["C:/a.exe", '"%x% & y'])).toEqual({ command: [raw`C:\a.exe`, '"%x% & y'] });
  });

  test("a batch file gets each argument in quotes, and finds no program in the working folder", () => {
    const { command, variables } = programCall(["C:/a (b)/c.CMD", "x & y", "", "z\\"]);
    expect(command.at(-1)).toBe(raw`""C:\a (b)\c.CMD" "x & y" "" "z\\""`);
    expect(variables).toHaveProperty("NoDefaultCurrentDirectoryInExePath");
  });

  test.each(['a" & b', "%PATH%", "!PATH!", "a\nb"])("a batch file is not given %j", (word) => {
    expect(() => programCall(["C:/a.cmd", word])).toThrow("a batch file cannot be given");
  });

  test("nothing follows the user's line, since `echo` would write it", () => {
    expect(shellCall("echo a>b", "C:/a", true).command.at(-1)).toMatch(/ 2>&1 .*"!KIRO_LINE!""$/);
  });

  test("a shell is not started in a folder that it would leave", () => {
    expect(() => shellCall("del *.tmp", "//server/share/a", true)).toThrow("network folder");
  });
});

describe("files", () => {
  test.each([
    ["a:b", "no : in"],
    ["what?", "no ? in"],
    ["Nul.txt", "name Nul for a device"],
    ["a.", "at the end"],
  ])("nothing is given the name %j", async (name, cause) => {
    const files = onWindows({});
    await expect(files.open(`C:/${name}`, "create")).rejects.toThrow(cause);
    await expect(files.rename("C:/a", `C:/${name}`)).rejects.toThrow(cause);
    await expect(files.mkdir(`C:/${name}/b`)).rejects.toThrow(cause);
  });

  test("a rename waits for a file that is open for a moment, but for no other fault", async () => {
    const outcomes = ["EPERM", "EBUSY", undefined, "ENOENT"];
    const rename = async () => {
      const code = outcomes.shift();
      return code && failing(code);
    };
    const files = onWindows({ ...nodeFileSystem, rename });
    await files.rename("C:/a", "C:/console.txt");
    await expect(files.rename("C:/a", "C:/b")).rejects.toThrow("ENOENT");
  });
});
