import type { Streams } from "../../files/streams.ts";
import { gunzip, gzip } from "./gzip.ts";
import { openPipe } from "./pipe.ts";
import { through } from "./through.ts";

export const nodeStreams: Streams = { openPipe, gzip, gunzip, through };
