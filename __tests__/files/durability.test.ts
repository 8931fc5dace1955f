/** What a save must do for the content to outlast a power cut, a failing disk and other programs. */

import fs from "node:fs";
import path from "node:path";
import { DEFAULT_FORMAT } from "../../src/files/format.ts";
import { rereadFile } from "../../src/files/load.ts";
import { saveFile } from "../../src/files/save.ts";
import { Rope } from "../../src/text/rope.ts";
import { testAsRoot } from "../support/needs.ts";
import { env, failure, intercepted, NO_RECOVERY, scratchFolder } from "./disk.ts";

const file = scratchFolder();
const read = (name) => fs.readFileSync(file(name), "utf8");
const listing = () => fs.readdirSync(file(), { recursive: true }).sort();
const save = (environment = env, options = NO_RECOVERY, name = "a") =>
  saveFile(environment, file(name), Rope.of("new"), DEFAULT_FORMAT, options);

/** Calls `before` ahead of each call with words such as "sync a.old", which name the call and its file. */
function observed(before) {
  const label = (name) => path.relative(file(), name).replace(/\.?(\w+)\.kiro-\w+/, "$1") || "folder";
  const environment = intercepted((name, perform, args) => {
    if (typeof args[0] === "string") before(`${name} ${label(args[0])}`);
    return perform(...args);
  });
  const { open } = environment.fs;
  environment.fs.open = async (name, ...rest) => {
    const handle = await open(name, ...rest);
    for (const [call, perform] of Object.entries(handle)) {
      handle[call] = async (...args) => {
        before(`${call} ${label(name)}`);
        return perform(...args);
      };
    }
    return handle;
  };
  return environment;
}

/** Each call named fails the first time that it is made. */
function failing(codes) {
  const left = new Map(Object.entries(codes));
  return observed((call) => {
    const code = left.get(call);
    if (left.delete(call)) throw failure(code);
  });
}

describe("a save by rename", () => {
  beforeEach(() => void file("a", "old"));

  test.each(["close a.new", "rename a.new"])("ends at a failure of %s", async (call) => {
    await expect(save(failing({ [call]: "EIO" }))).rejects.toMatchObject({ code: "EIO" });
    expect([read("a"), listing()]).toEqual(["old", ["a"]]);
  });

  test.each(["open folder", "sync folder"])("warns of a power cut at a failure of %s", async (call) => {
    await expect(save(failing({ [call]: "EIO" }))).rejects.toThrow("may not outlast a power cut");
    expect(read("a")).toBe("new");
  });

  test("does not replace a file that the user may not write", async () => {
    const environment = failing({ "open a": "EACCES" });
    environment.fs.isWritable = async () => false;
    await expect(save(environment)).rejects.toMatchObject({ code: "EACCES" });
    expect(read("a")).toBe("old");
  });

  test("succeeds where folders cannot be synced at all", async () => {
    await save(failing({ "sync folder": "EINVAL" }));
    expect(read("a")).toBe("new");
  });

  test("succeeds though the file is moved away right after it", async () => {
    const environment = observed((call) => call === "sync folder" && fs.renameSync(file("a"), file("b")));
    expect([(await save(environment)).bytes, read("b")]).toEqual([3, "new"]);
  });

  test("is not stopped by what an earlier one left behind", async () => {
    await expect(save(failing({ "write a.new": "EIO", "unlink a.new": "EIO" }))).rejects.toThrow("EIO");
    await save();
    expect([read("a"), listing().length]).toEqual(["new", 2]);
  });

  test("writes each byte once of a text that takes several writes", async () => {
    const bytes = Buffer.alloc(9 << 20, "a line\n");
    await saveFile(env, file("a"), Rope.ofBytes(bytes), DEFAULT_FORMAT, NO_RECOVERY);
    expect(fs.readFileSync(file("a")).equals(bytes)).toBe(true);
  });

  test("refuses an odd byte within UTF-16, also where a piece of the text ends with it", async () => {
    const text = Rope.of(`${"x".repeat(16_382)}\udcf8\udc81 more`);
    const saving = saveFile(env, file("a"), text, { ...DEFAULT_FORMAT, encoding: "utf-16le" }, NO_RECOVERY);
    await expect(saving).rejects.toMatchObject({ code: "EILSEQ", offset: 16_382 });
    expect(read("a")).toBe("old");
  });

  test("fails where the file takes no more bytes", async () => {
    let writes = 0;
    const environment = intercepted((name, perform, args) =>
      name === "write" && ++writes === 1 ? 0 : perform(...args),
    );
    await expect(save(environment)).rejects.toThrow("takes no more bytes");
    expect(read("a")).toBe("old");
  });

  test("gives way to a write in place where the mode cannot be set", async () => {
    fs.chmodSync(file("a"), 0o751);
    await save(failing({ "chmod a.new": "ENOTSUP" }));
    expect([read("a"), fs.statSync(file("a")).mode & 0o777, listing()]).toEqual(["new", 0o751, ["a"]]);
  });

  testAsRoot.each([
    ["owner", 12_345, 0],
    ["group", 0, 12_345],
  ])("keeps the %s where only that differs from a new file's", async (_, uid, gid) => {
    fs.chownSync(file("a"), uid, gid);
    await save();
    expect(fs.statSync(file("a"))).toMatchObject({ uid, gid });
  });

  test("does not replace another file that has the name which a link resolves to", async () => {
    const bystander = file("b", "another's");
    await save({ ...env, fs: { ...env.fs, realpath: async () => bystander } });
    expect([read("a"), read("b")]).toEqual(["new", "another's"]);
  });

  test("returns a stamp that shows a write of the same size right after it", async () => {
    const environment = observed((call) => {
      if (call === "sync folder") fs.utimesSync(file("a", "odd"), 1, 1);
    });
    const { stamp } = await save(environment);
    const known = { text: Rope.of("new"), format: DEFAULT_FORMAT, stamp };
    expect((await rereadFile(env, file("a"), known)).state).toBe("changed");
  });
});

test.each(["open a.new", "rename a.new"])("a new file names the refusal of %s", async (call) => {
  await expect(save(failing({ [call]: "EACCES" }))).rejects.toMatchObject({ code: "EACCES" });
  expect(listing()).toEqual([]);
});

test("a new file is refused if its name becomes a loop of links meanwhile", async () => {
  const environment = observed((call) => {
    if (call === "readlink a" && listing().length === 0) fs.symlinkSync("a", file("a"));
  });
  await expect(save(environment)).rejects.toMatchObject({ code: "ELOOP" });
});

describe("a save in place", () => {
  const toState = () => ({ recoveryFolder: file("state") });
  beforeEach(() => fs.linkSync(file("a", "the old text"), file("b")));

  test("syncs the copy and its name before the first write, and the file before the copy goes", async () => {
    const calls = [];
    await save(observed((call) => calls.push(call)));
    expect(calls.filter((call) => /^(write|truncate|sync|unlink)/.test(call))).toEqual([
      "write a.old",
      "sync a.old",
      "sync folder",
      "write a",
      "truncate a",
      "sync a",
      "unlink a.old",
    ]);
  });

  test("makes a recovery folder that only the user can enter", async () => {
    await save(env, toState());
    expect(fs.statSync(file("state")).mode & 0o777).toBe(0o700);
  });

  test("through a link puts the copy beside the file itself", async () => {
    fs.mkdirSync(file("links"));
    fs.symlinkSync(file("a"), file("links/c"));
    const calls = [];
    await save(
      observed((call) => calls.push(call)),
      NO_RECOVERY,
      "links/c",
    );
    expect(calls).toContain("write a.old");
  });

  test.each([
    ["beside the file", { "open state/a.old": "EACCES", "write a.old": "ENOSPC" }],
    ["in the recovery folder", { "write state/a.old": "ENOSPC", "open a.old": "EACCES" }],
  ])("does not turn to the temporary folder if the disk is full %s", async (_, codes) => {
    await expect(save(failing(codes), toState())).rejects.toMatchObject({ code: "ENOSPC" });
    expect(read("a")).toBe("the old text");
  });

  test("puts all of a large file back if the sync fails", async () => {
    const old = Buffer.alloc((1 << 20) + 9, "a line\n");
    file("a", old);
    await expect(save(failing({ "sync a": "EIO" }))).rejects.toMatchObject({ code: "EIO" });
    expect(fs.readFileSync(file("a")).equals(old)).toBe(true);
  });

  test("keeps the copy, and says where, if the old content cannot be put back", async () => {
    const environment = observed((call) => {
      if (call === "write a") throw failure("EIO");
    });
    const { message } = await save(environment).catch((error) => error);
    expect(fs.readFileSync(/old content is in (.*)/.exec(message)[1], "utf8")).toBe("the old text");
  });

  test("succeeds on a file that can be neither cut nor synced", async () => {
    file("a", "old");
    await save(failing({ "truncate a": "EINVAL", "sync a": "EINVAL" }));
    expect(read("b")).toBe("new");
  });

  test("puts back the set-id bits that the write cleared", async () => {
    fs.chmodSync(file("a"), 0o4755);
    // The system clears the bits for every user but root, so the test does it for all.
    await save(observed((call) => call === "sync a" && fs.chmodSync(file("a"), 0o755)));
    expect(fs.statSync(file("a")).mode & 0o7777).toBe(0o4755);
  });

  test("does not begin if a character far into the text cannot be encoded", async () => {
    const calls = [];
    const environment = observed((call) => calls.push(call));
    const format = { ...DEFAULT_FORMAT, encoding: "windows-1252" };
    const saving = saveFile(environment, file("a"), Rope.of(`${"x".repeat(20_000)}語`), format, NO_RECOVERY);
    await expect(saving).rejects.toMatchObject({ offset: 20_000, character: "語" });
    expect(calls).not.toContain("open a");
  });
});
