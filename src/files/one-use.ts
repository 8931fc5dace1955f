const ONE_USE =
  /\/(?:[A-Z_]+MSG|EDIT_DESCRIPTION|git-rebase-todo|addp-hunk-edit\.diff|ADD_EDIT\.patch|svn-commit(?:\.\d+)?\.tmp)$/;

/** Version control writes these files afresh for each use of its editor. */
export const isForOneUse = (path = ""): boolean => ONE_USE.test(path);
