import type { Topic } from "./command.ts";

export const LANGUAGE: Topic = { title: "Language", commands: [] };
