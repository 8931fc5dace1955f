/** Says which system this is, and where it keeps a user's things. `path.ts` has the form of its names. */

export const isWindows = process.platform === "win32";

/** Each kind of folder has a variable for every system, a variable of Windows, and a usual place below the home folder. */
export const USER_FOLDERS = {
  settings: { variables: ["XDG_CONFIG_HOME", ...(isWindows ? ["APPDATA"] : [])], usual: ".config" },
  state: { variables: ["XDG_STATE_HOME", ...(isWindows ? ["LOCALAPPDATA"] : [])], usual: ".local/state" },
};
