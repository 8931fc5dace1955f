import fs from "node:fs";
import type { Script } from "node:vm";
import { type Host, portableHost } from "../editor/host.ts";
import { now } from "./clock.ts";
import { nodeFileSystem } from "./file-system.ts";
import { systemPath } from "./names.ts";
import { path } from "./path.ts";

const MAX_EDITORCONFIG_MILLISECONDS = 3000;

function hasEditorConfig(file: string): boolean {
  const folder = path.dirname(file);
  return folder !== file && (fs.existsSync(systemPath(`${folder}/.editorconfig`)) || hasEditorConfig(folder));
}

/** Only a script that `vm` runs can be stopped, so the task is called from one. */
function timeLimiter(): NonNullable<Host["limitTime"]> {
  let script: Script | undefined;
  const scope: { task?: () => unknown } = {};
  return <T>(timeout: number, task: () => T): T => {
    const vm = process.getBuiltinModule("node:vm");
    if (!script) vm.createContext(scope);
    script ??= new vm.Script("task()");
    scope.task = task;
    try {
      return script.runInContext(scope, { timeout });
    } finally {
      scope.task = undefined;
    }
  };
}

/** This host has files, the clock and EditorConfig. It starts no program and leaves the system's clipboard alone. */
export function createNodeHost(): Host {
  const limitTime = timeLimiter();
  const urgent = new Set<() => void>();
  const host: Host = {
    now,
    soon(task) {
      const immediate = setImmediate(() => {
        for (const first of urgent) {
          urgent.delete(first);
          first();
        }
        task();
      });
      return () => clearImmediate(immediate);
    },
    beforeSoon: (task) => void urgent.add(task),
    after: portableHost.after,
    files: nodeFileSystem,
    limitTime,
    async editorConfig(file) {
      if (!hasEditorConfig(file)) return undefined;
      const { readEditorConfig } = await import("./editorconfig.ts");
      return readEditorConfig({ fs: nodeFileSystem, scheduler: host }, file, (task) =>
        limitTime(MAX_EDITORCONFIG_MILLISECONDS, task),
      );
    },
  };
  return host;
}
