import fs from "node:fs";
import { env, scratchFolder } from "./disk.ts";

const file = scratchFolder();
const onLinux = process.platform === "linux" ? describe : describe.skip;
const realWatch = fs.watch;

onLinux("a watch", () => {
  const listener = jest.fn();
  let cancel;
  const watch = (name) => {
    cancel = env.fs.watch(file(name), listener);
  };
  afterEach(() => {
    cancel();
    jest.restoreAllMocks();
  });

  /** Linux reports changes in order, so once a later one has arrived, no report of `change` is still to come. */
  async function reports(change) {
    listener.mockClear();
    change();
    await new Promise((resolve) => {
      const watcher = realWatch(file("later/mark", ""), () => resolve(watcher.close()));
      file("later/mark", "now");
    });
    return listener.mock.calls.length > 0;
  }

  test("reports nothing once it is cancelled", async () => {
    file("a", "0");
    watch("a");
    expect(await reports(() => file("a", "1"))).toBe(true);
    cancel();
    expect(await reports(() => file("a", "2"))).toBe(false);
  });

  test("of a missing file reports its creation, and not its neighbours", async () => {
    watch("a");
    expect(await reports(() => file("b", "1"))).toBe(false);
    expect(await reports(() => file("a", "1"))).toBe(true);
  });

  test("of a link reports a target that is removed and made again", async () => {
    fs.symlinkSync(file("folder/a", "0"), file("link"));
    watch("link");
    expect(await reports(() => fs.unlinkSync(file("folder/a")))).toBe(true);
    expect(await reports(() => file("folder/a", "1"))).toBe(true);
  });

  test("follows a successor that has the same inode number", async () => {
    const stats = fs.statSync(file("a", "0"));
    for (const call of ["statSync", "lstatSync"]) jest.spyOn(fs, call).mockReturnValue(stats);
    watch("a");
    expect(await reports(() => fs.renameSync(file("b", "1"), file("a")))).toBe(true);
    expect(await reports(() => file("a", "2"))).toBe(true);
  });

  test("follows a file that appears while the watch is being set up", async () => {
    jest.spyOn(fs, "watch").mockImplementation((target, ...rest) => {
      if (target === file()) fs.linkSync(file("b", "0"), file("a"));
      return realWatch(target, ...rest);
    });
    watch("a");
    expect(await reports(() => file("b", "1"))).toBe(true);
  });

  test("neither keeps the process alive nor ends it by an error", () => {
    const spy = jest.spyOn(fs, "watch");
    file("a", "0");
    watch("a");
    expect(spy.mock.calls[0][1]).toMatchObject({ persistent: false });
    expect(() => spy.mock.results[0].value.emit("error", new Error("EIO"))).not.toThrow();
  });
});
