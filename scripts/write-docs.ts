import { writeFileSync } from "node:fs";
import { keyReference } from "./key-reference.ts";

writeFileSync("docs/keys.md", keyReference());
