import { DEFAULT_PRIVATE_PATHS, isPrivatePath } from "../../../src/files/store/private-paths.ts";

test.each([
  ["/dev/shm/pass.x/a\nb.txt", true],
  ["/var/tmp/hosts.Ab3dEf9h", true],
  ["/var/tmp/nginxAb3dEf9h.conf", true],
  ["/app/.env", true],
  ["/app/.env.local", true],
  ["/home/u/.ssh/config", true],
  ["/srv/tls/site.key", true],
  ["/app/dev/shm/a", false],
  ["/app/.env/lib/a.py", false],
  ["/app/environment.ts", false],
  ["/app/monkey", false],
])("%j is private by default: %s", (path, expected) => {
  expect(isPrivatePath(path, DEFAULT_PRIVATE_PATHS)).toBe(expected);
});

test.each([
  ["/a/**/b", "/a/b", true],
  ["/a/**/b", "/a/x/y/b", true],
  ["/a/*", "/a/x/y", false],
  ["~/diary/", "/home/u/diary/may/1", true],
  ["a+(b", "/a+(b", true],
  ["a?c", "/a/c", false],
])("the pattern %j on %j: %s", (pattern, path, expected) => {
  expect(isPrivatePath(path, [pattern])).toBe(expected);
});
