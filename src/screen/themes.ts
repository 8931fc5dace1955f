import type { TokenKind } from "../highlight/tokens.ts";

/** `surface` lies under bars and the cursor line; `raised` under a selection. */
export const COLOR_NAMES = [
  "background",
  "surface",
  "raised",
  "foreground",
  "gray",
  "red",
  "orange",
  "yellow",
  "green",
  "cyan",
  "blue",
  "purple",
] as const;

export type ColorName = (typeof COLOR_NAMES)[number];

/** A role's look with the theme's colours; with 16 colours, if that differs; with none; and with 256, if that differs. */
type Looks = readonly [full: string, basic?: string | undefined, mono?: string, indexed?: string];

const TOKEN_LOOKS: Record<TokenKind, Looks> = {
  keyword: ["red", undefined, "bold"],
  type: ["yellow"],
  number: ["purple"],
  string: ["green"],
  escape: ["orange"],
  comment: ["gray"],
  definition: ["cyan bold"],
  constant: ["purple"],
  function: ["cyan"],
  property: ["blue"],
  operator: [""],
  meta: ["orange"],
  tag: ["blue"],
  heading: ["yellow bold", undefined, "bold"],
  emphasis: ["italic", undefined, "italic"],
  strong: ["bold", undefined, "bold"],
  link: ["blue underline", undefined, "underline"],
  inserted: ["green"],
  deleted: ["red"],
  invalid: ["red underline", undefined, "underline"],
  "log-time": ["purple"],
  "log-error": ["red bold", undefined, "bold"],
  "log-warning": ["yellow bold", undefined, "bold"],
  "log-info": ["green"],
  "log-debug": ["gray"],
  "column-2": ["yellow", undefined, "bold"],
  "column-3": ["blue"],
  "column-4": ["green", undefined, "bold"],
  "column-5": ["purple"],
  "column-6": ["orange", "cyan", "bold"],
};

export const LOOKS = {
  ...TOKEN_LOOKS,
  text: ["foreground on background"],
  faint: ["gray"],
  accent: ["yellow bold", undefined, "bold"],
  error: ["red bold", undefined, "bold"],
  warning: ["orange", undefined, "bold"],
  "stand-in": ["background on orange", "orange inverse", "inverse"],
  "line-number": ["gray"],
  "cursor-line": ["on surface", "underline", "underline"],
  cursor: ["inverse", undefined, "inverse"],
  selection: ["foreground on raised", "foreground inverse", "inverse"],
  match: ["background on blue", "cyan inverse", "underline"],
  "current-match": ["background on yellow bold", "yellow inverse underline", "inverse"],
  bracket: ["bold underline", undefined, "bold underline"],
  diagnostic: ["underline", undefined, "underline"],
  misspelt: ["red underline", undefined, "underline"],
  status: ["foreground on raised", "foreground inverse", "inverse"],
  "inactive-status": ["gray on surface", "foreground underline", "underline"],
  tab: ["gray on surface", "gray"],
  "current-tab": ["foreground on raised bold", "foreground inverse", "inverse"],
  key: ["bold", undefined, "bold"],
  edge: ["blue bold", "blue", "bold"],
  scrollbar: ["gray"],
  panel: ["foreground on surface", "foreground"],
  changed: ["blue"],
  "inserted-line": ["on green/16", "green"],
  "deleted-line": ["on red/16", "red"],
  "inserted-word": ["foreground on green/42", "green inverse", "inverse", "background on green"],
  "deleted-word": ["foreground on red/42", "red inverse", "inverse", "background on red"],
  ours: ["on green/16", ""],
  theirs: ["on blue/20", ""],
  ancestor: ["on surface", ""],
  "conflict-marker": ["foreground bold on raised", "foreground bold inverse", "inverse"],
} as const satisfies Record<string, Looks>;

export type Role = keyof typeof LOOKS;

export interface Theme {
  readonly name: string;
  /** As `#rrggbb`. Without them, the theme uses the terminal's own 16 colours. */
  readonly colors?: Readonly<Record<ColorName, string>>;
  /** Looks that replace the usual ones, such as `"red bold on surface"`. */
  readonly styles?: Readonly<Partial<Record<Role, string>>>;
}

/** `values` are in the order of `COLOR_NAMES`. */
function theme(name: string, values: string): Theme {
  const colors = values.split(" ").map((value, index) => [COLOR_NAMES[index], `#${value}`]);
  return { name, colors: Object.fromEntries(colors) };
}

export const DEFAULT_THEME = theme(
  "gruvbox",
  "282828 3c3836 504945 ebdbb2 a89984 fb4934 fe8019 fabd2f b8bb26 8ec07c 83a598 d3869b",
);

export const THEMES: readonly Theme[] = [
  DEFAULT_THEME,
  theme(
    "gruvbox-light",
    "fbf1c7 ebdbb2 d5c4a1 3c3836 7c6f64 9d0006 af3a03 8f5c0c 68640c 3a6e4e 076678 8f3f71",
  ),
  theme("nord", "2e3440 3b4252 4c566a e5e9f0 97a3ba e08790 d9987f ebcb8b a3be8c 88c0d0 81a1c1 c09bb9"),
  theme("dracula", "282a36 343746 44475a f8f8f2 8e9bc7 ff79c6 ffb86c f1fa8c 50fa7b 8be9fd 9db4ff bd93f9"),
  theme("midnight", "000000 1c1c1c 3a3a3a eeeeee 9e9e9e ff5f5f ffaf5f ffd75f 87d787 5fd7d7 87afff d787ff"),
  theme("paper", "ffffff eeeeee d0d0d0 1c1c1c 6c6c6c af0000 af5f00 875f00 007000 006e78 005fd7 8700af"),
  { name: "terminal" },
];
