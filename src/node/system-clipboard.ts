import type { SystemClipboard } from "../editor/host.ts";
import * as utf8 from "../text/utf8.ts";
import { findProgram } from "./find-program.ts";

type CommandLine = readonly [program: string, ...args: string[]];

interface Helper {
  /** The variable that must be set for it to reach a desktop. */
  readonly needs?: string;
  readonly copy: CommandLine;
  readonly paste?: CommandLine;
}

const HELPERS: readonly Helper[] = [
  {
    needs: "WAYLAND_DISPLAY",
    copy: ["wl-copy", "--type", "text/plain"],
    paste: ["wl-paste", "--no-newline", "--type", "text"],
  },
  {
    needs: "DISPLAY",
    copy: ["xclip", "-selection", "clipboard"],
    paste: ["xclip", "-selection", "clipboard", "-o"],
  },
  { needs: "DISPLAY", copy: ["xsel", "--clipboard", "--input"], paste: ["xsel", "--clipboard", "--output"] },
  { copy: ["pbcopy"], paste: ["pbpaste"] },
  { copy: ["clip.exe"] },
];

/** A paste waits for its helper, so that later keys land after it; never for longer than this. */
const PATIENCE_MILLISECONDS = 250;
const MOST_BYTES = 256 << 20;

/** A helper may be a script, whose own children would stay behind. */
function endGroup(leader: number | undefined): void {
  try {
    if (leader) process.kill(-leader, "SIGKILL");
  } catch {
    // It has just ended.
  }
}

/** The first helper program that fits. One that hangs is killed, and not asked again. */
export function systemClipboard(
  env: NodeJS.ProcessEnv,
  patience = PATIENCE_MILLISECONDS,
): SystemClipboard | undefined {
  // Over SSH those programs would fill the server's clipboard, so the terminal is asked instead.
  if (env.SSH_CONNECTION || env.SSH_TTY) return undefined;
  let helper: Helper | undefined;
  let looked = false;
  /** After a copy that failed, the clipboard holds older text than the editor's own. */
  let isStale = false;

  function find(): Helper | undefined {
    if (!looked)
      helper = HELPERS.find(({ needs, copy }) => (!needs || env[needs]) && findProgram(copy[0], env));
    looked = true;
    return helper;
  }

  function run([program, ...args]: CommandLine, input?: Uint8Array): Promise<Buffer | undefined> {
    const { spawn } = process.getBuiltinModule("node:child_process");
    const file = findProgram(program, env);
    if (!file) return Promise.resolve(undefined);
    return new Promise<Buffer | undefined>((resolve) => {
      // A helper that copies stays behind to own the selection, and must hold no pipe of ours open.
      const stdio = input ? (["pipe", "ignore", "ignore"] as const) : (["ignore", "pipe", "ignore"] as const);
      const child = spawn(file, args, {
        env,
        stdio: [...stdio],
        detached: true,
      });
      const chunks: Buffer[] = [];
      let size = 0;
      const finish = (result: Buffer | undefined) => {
        clearTimeout(timer);
        child.stdout?.destroy();
        resolve(result);
      };
      const giveUp = () => {
        helper = undefined;
        endGroup(child.pid);
        finish(undefined);
      };
      const timer = setTimeout(giveUp, patience + (input?.length ?? 0) / 50_000);
      child.on("error", () => finish(undefined));
      child.on("close", (code) => finish(code === 0 ? Buffer.concat(chunks) : undefined));
      child.stdin?.on("error", () => {}).end(input);
      child.stdout?.on("data", (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size > MOST_BYTES) giveUp();
        else if (chunk.length >= 4096) timer.refresh();
      });
    }).catch(() => undefined);
  }

  return {
    async copy(text) {
      const command = find()?.copy;
      // clip.exe reads the console's code page unless it sees UTF-16.
      const bytes = command?.[0] === "clip.exe" ? Buffer.from(`\ufeff${text}`, "utf16le") : utf8.encode(text);
      isStale = command === undefined || (await run(command, bytes)) === undefined;
      return !isStale;
    },
    async paste() {
      const command = isStale ? undefined : find()?.paste;
      const bytes = command && (await run(command));
      return bytes && utf8.decode(bytes);
    },
  };
}
