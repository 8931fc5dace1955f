import { FEATURES } from "../../src/app/features.ts";
import { Registry } from "../../src/editor/registry.ts";

/** This holds the commands and settings of the built-in features. */
export const CATALOG = new Registry(FEATURES);
export const COMMANDS = CATALOG.commands;
