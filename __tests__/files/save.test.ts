import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describeError } from "../../src/files/errors.ts";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { saveFile } from "../../src/files/save.ts";
import { Rope } from "../../src/text/rope.ts";
import { testOnLinux, testWith } from "../support/needs.ts";
import { env, failure, intercepted, NO_RECOVERY, openWhole, raw, scratchFolder } from "./disk.ts";

const file = scratchFolder();
const read = (name) => fs.readFileSync(file(name), "utf8");
const listing = () => fs.readdirSync(file(), { recursive: true }).sort();
const save = (path, content = "new", environment = env, options = NO_RECOVERY) =>
  saveFile(environment, path, Rope.of(content), DEFAULT_FORMAT, options);

describe("saveFile", () => {
  test("syncs the sibling before the rename, and the folder after it", async () => {
    const calls = [];
    const environment = intercepted((name, perform, args) => {
      if (["write", "chmod", "sync", "rename"].includes(name)) calls.push(name);
      return perform(...args);
    });
    fs.chmodSync(file("a", "old"), 0o4751);
    const { stamp, bytes } = await save(file("a"), "né", environment);
    expect(calls).toEqual(["write", "chmod", "sync", "rename", "sync"]);
    expect([read("a"), bytes, fs.statSync(file("a")).mode & 0o7777]).toEqual(["né", 3, 0o4751]);
    expect(stamp).toEqual((await openWhole(file("a"))).stamp);
  });

  test("the stamp does not cover what another program writes right after the rename", async () => {
    const environment = intercepted(async (name, perform, args) => {
      const result = await perform(...args);
      if (name === "rename") file("a", "another's");
      return result;
    });
    const { stamp } = await save(file("a", "old"), "new", environment);
    expect(stamp).not.toEqual((await openWhole(file("a"))).stamp);
  });

  test("a new file gets the usual mode", async () => {
    await save(file("a"));
    expect(fs.statSync(file("a")).mode).toBe(fs.statSync(file("b", "")).mode);
  });

  test.each(["x".repeat(255), "😀".repeat(63), "-n", "a\nb $(c) '\""])(
    "the name %j works both ways",
    async (name) => {
      await save(file(name, "old"));
      fs.linkSync(file(name), file("link"));
      await save(file(name), "in place");
      expect([read("link"), listing().length]).toEqual(["in place", 2]);
    },
  );

  test("links survive: absolute, relative, chained, dangling, and through a linked folder", async () => {
    file("deep/er/target", "old");
    fs.symlinkSync("deep/er", file("folder"));
    const links = {
      absolute: [file("deep/er/target"), "deep/er/target"],
      chained: ["absolute", "deep/er/target"],
      dangling: ["deep/new", "deep/new"],
      "folder/up": ["../above", "deep/above"],
      through: ["folder/../beside", "deep/beside"],
    };
    for (const [link, [to, target]] of Object.entries(links)) {
      fs.symlinkSync(to, file(link));
      await save(file(link), link);
      expect([fs.readlinkSync(file(link)), read(target)]).toEqual([to, link]);
    }
  });

  testOnLinux("a link to a name that is not UTF-8 survives", async () => {
    fs.symlinkSync(raw("caf\xe9"), file("link"));
    const garbling = { ...env, fs: { ...env.fs, readlink: (name) => fs.promises.readlink(name) } };
    await expect(save(file("link"), "old", garbling)).rejects.toThrow("not UTF-8");
    await save(file("link"), "old");
    expect(fs.readFileSync(raw(file("caf\xe9")), "utf8")).toBe("old");
    await save(file("link"));
    expect([read("link"), listing().length]).toEqual(["new", 2]);
    fs.unlinkSync(raw(file("caf\xe9")));
  });

  test("names the cause of a refusal", async () => {
    execFileSync("mkfifo", [file("pipe")]);
    fs.symlinkSync("loop", file("loop"));
    const cause = (path) => save(path).catch((error) => [error.code, describeError(error)]);
    expect(await cause(file("no/a"))).toEqual(["ENOENT", "no such file or folder"]);
    expect(await cause(file())).toEqual(["EISDIR", "it is a folder"]);
    expect(await cause(file("new/"))).toEqual(["EISDIR", "the name ends in a slash"]);
    expect(await cause(file("loop"))).toEqual(["ELOOP", "the symbolic links form a loop"]);
    expect(await cause(file("pipe"))).toEqual(["EINVAL", "it is a device or a pipe, not a file"]);
    expect(listing()).toEqual(["loop", "pipe"]);
    expect(describeError(failure("EUCLEAN"))).toBe("injected");
  });

  test.each([false, true])(
    "a character that does not fit changes nothing (hard link: %s)",
    async (linked) => {
      const { text, format } = await openWhole(file("a", raw("caf\xe9\n")));
      if (linked) fs.linkSync(file("a"), file("b"));
      const before = [fs.statSync(file("a")).mtimeMs, listing()];
      const saving = saveFile(env, file("a"), text.replace(5, 5, "語"), format, NO_RECOVERY);
      await expect(saving).rejects.toMatchObject({ offset: 5, character: "語" });
      expect([fs.statSync(file("a")).mtimeMs, listing()]).toEqual(before);
    },
  );

  testWith("setfattr")("extended attributes survive", async () => {
    execFileSync("setfattr", ["-n", "user.note", "-v", "kept", file("a", "old")]);
    await save(file("a"));
    const note = execFileSync("getfattr", [
      "--absolute-names",
      "--only-values",
      "-n",
      "user.note",
      file("a"),
    ]);
    expect([read("a"), String(note)]).toEqual(["new", "kept"]);
  });

  testWith("setfacl").each([
    ["its own ACL", () => ["-m", "u:12345:r", file("a")]],
    ["no ACL from its folder", () => ["-d", "-m", "u:12345:rw", file()]],
  ])("a file keeps %s", async (_, setting) => {
    const acl = () => String(execFileSync("getfacl", ["-p", file("a")]));
    file("a", "old");
    execFileSync("setfacl", setting());
    const before = acl();
    await save(file("a"));
    expect([read("a"), acl()]).toEqual(["new", before]);
  });

  test("a recovery folder that cannot be used does not stop the save", async () => {
    fs.linkSync(file("a", "old"), file("b"));
    await save(file("a"), "new", env, { recoveryFolder: file("a/state") });
    expect([read("b"), listing()]).toEqual(["new", ["a", "b"]]);
  });
});

describe.each([
  ["a new file", undefined, "new text", false],
  ["by rename", "old", "new text", false],
  ["in place, growing", "old", "new text", true],
  ["in place, shrinking", "the old text", "new", true],
])("a failure at every call: %s", (_, old, fresh, inPlace) => {
  const content = () => (fs.existsSync(file("a")) ? read("a") : undefined);
  const strays = () => listing().filter((name) => name.includes("kiro"));

  /** Writes go five bytes at a time, so that a failure also comes in the middle of them. */
  async function attempt(fails, watch = (_) => {}) {
    for (const name of fs.readdirSync(file())) fs.rmSync(file(name), { recursive: true });
    if (old) fs.chmodSync(file("a", old), 0o640);
    if (old && process.getuid() === 0) fs.chownSync(file("a"), 12_345, 12_345);
    if (inPlace) fs.linkSync(file("a"), file("b"));
    const calls = [];
    let open = 0;
    const environment = intercepted(async (name, perform, args) => {
      const code = fails(calls.push(name === "open" ? `open to ${args[1]}` : name) - 1);
      // The system frees a descriptor even where closing it fails.
      if (name === "close") open -= await perform().then(() => 1);
      if (code) throw failure(code);
      if (name === "close") return;
      const result = await (name === "write"
        ? perform([args[0][0].subarray(0, 5)], args[1])
        : perform(...args));
      if (name === "open") open++;
      watch(name);
      return result;
    });
    environment.fs.hasExtendedAttributes = async () => false;
    const error = await save(file("a"), fresh, environment, { recoveryFolder: file("state") }).then(
      () => undefined,
      (error) => error,
    );
    expect(open).toBe(0);
    return { error, calls };
  }

  test.each(["ENOSPC", "EIO", "EACCES"])("one %s leaves the old or the new content", async (code) => {
    const { calls: all } = await attempt(() => undefined);
    let failures = 0;
    for (const [index, call] of all.entries()) {
      const { error, calls } = await attempt((at) => at === index && code);
      const isRenamed = all.slice(0, index).includes("rename");
      expect([call, content()]).toEqual([call, error && !isRenamed ? old : fresh]);
      if (call !== "unlink") expect([call, strays()]).toEqual([call, []]);
      if (old) expect(fs.statSync(file("a")).mode & 0o777).toBe(0o640);
      if (error) failures++;
      expect(error?.code ?? code).toBe(code);
      if (inPlace || code === "EACCES") continue;
      expect(calls).not.toContain("open to update");
      if (["write", "sync"].includes(call)) expect(error).toBeDefined();
    }
    expect(failures).toBeGreaterThan(all.length / 3);
  });

  test("a disk that fails for good leaves whole content, or says where it is", async () => {
    const { calls } = await attempt(() => undefined);
    for (const index of calls.keys()) {
      const { error } = await attempt((at) => at >= index && "EIO");
      if ([old, fresh].includes(content())) continue;
      expect(inPlace).toBe(true);
      expect(fs.readFileSync(/old content is in (.*)/.exec(describeError(error))[1], "utf8")).toBe(old);
    }
  });

  test("at no moment could a crash lose the content, or a stranger read it", async () => {
    const { error } = await attempt(
      () => undefined,
      () => {
        if (![old, fresh].includes(content())) expect(inPlace && strays().map(read)).toEqual([old]);
        if (old) for (const name of strays()) expect(fs.statSync(file(name)).mode & 0o777 & ~0o640).toBe(0);
      },
    );
    expect(error).toBeUndefined();
  });
});
