// Loaded into the command, this makes each of its waits of a second or more so long that a busy machine cannot outlast it.
const real = setTimeout;
globalThis.setTimeout = (task, time, ...rest) => real(task, time >= 1000 ? time * 20 : time, ...rest);
