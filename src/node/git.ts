/** Finds the repository of a file. Only a `.git` above the file, or the caller's variables, make it worth asking git. */

import fs from "node:fs";
import type { Git, Repository } from "../files/repository.ts";
import { exactVariable } from "./invocation.ts";
import { realpathNow, resolvePath, systemPath } from "./names.ts";
import { path } from "./path.ts";

/** Git is run in `folder`, with these options. */
export interface GitPlace {
  readonly folder: string;
  readonly options: readonly string[];
}

const exists = (name: string): Promise<boolean> =>
  fs.promises.access(systemPath(name)).then(
    () => true,
    () => false,
  );

async function nearestPlace(name: string): Promise<GitPlace | undefined> {
  const folder = path.dirname(name);
  if (folder === name) return undefined;
  // The commit message of a linked work tree or a submodule lies beside its own HEAD, below the `.git` of another.
  const isHere =
    (await exists(`${folder}/.git`)) || (`${folder}/`.includes(".git/") && (await exists(`${folder}/HEAD`)));
  return isHere ? { folder, options: [] } : nearestPlace(folder);
}

/** A work tree that has no `.git`, as is usual for the files in a home folder, is known only by these variables. */
function namedPlace(env: NodeJS.ProcessEnv): GitPlace | undefined {
  const [gitFolder, workTree] = [exactVariable("GIT_DIR", env), exactVariable("GIT_WORK_TREE", env)];
  if (!gitFolder || !workTree) return undefined;
  try {
    const folder = realpathNow(resolvePath(workTree));
    return { folder, options: [`--git-dir=${resolvePath(gitFolder)}`, `--work-tree=${folder}`] };
  } catch {
    return undefined;
  }
}

export function nodeGit(env: NodeJS.ProcessEnv): Git {
  const named = namedPlace(env);
  const repositories = new Map<string, Promise<Repository>>();
  return {
    async repositoryOf(realPath) {
      const nearest = await nearestPlace(realPath);
      const isNamed =
        named &&
        realPath.startsWith(path.join(named.folder, "/")) &&
        named.folder.length >= (nearest?.folder.length ?? 0);
      const place = isNamed ? named : nearest;
      if (!place) return undefined;
      const repository =
        repositories.get(place.folder) ??
        import("./git-repository.ts").then((own) => own.openRepository(place, env));
      repositories.set(place.folder, repository);
      // The user may mend the cause, such as a missing `safe.directory`.
      repository.catch(() => repositories.delete(place.folder));
      return repository;
    },
  };
}
