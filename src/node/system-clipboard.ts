import type { SystemClipboard } from "../editor/host.ts";

/** A paste waits for its helper, so that later keys land after it; never for longer than this. */
const PATIENCE_MILLISECONDS = 250;

/** Gives the desktop's clipboard, through a helper program. The code for that is loaded on first use. */
export function systemClipboard(
  env: NodeJS.ProcessEnv,
  patience = PATIENCE_MILLISECONDS,
): SystemClipboard | undefined {
  // Over SSH those programs would fill the server's clipboard, so the terminal is asked instead.
  if (env.SSH_CONNECTION || env.SSH_TTY) return undefined;
  let loading: Promise<SystemClipboard> | undefined;
  const load = () => {
    loading ??= import("./helper-clipboard.ts").then(
      ({ HelperClipboard }) => new HelperClipboard(env, patience),
    );
    return loading;
  };
  return {
    copy: async (text) => (await load()).copy(text),
    paste: async () => (await load()).paste(),
  };
}
