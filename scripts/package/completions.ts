/** Each shell completes the options of the table, the names of the encodings, and otherwise file names. */

import { ENCODINGS } from "../../src/files/format.ts";
import { OPTIONS, type Option } from "../../src/node/option-table.ts";

const TABLE: readonly Option[] = OPTIONS;

const formsOf = ({ name, letter }: Option): string[] => [...(letter ? [`-${letter}`] : []), `--${name}`];
const choicesOf = ({ name }: Option): string => (name === "encoding" ? ENCODINGS.join(" ") : "");
const takesWord = ({ value }: Option): boolean => value !== undefined && value !== "FILE";
/** All three shells read this form. */
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(): string {
  const cases = TABLE.filter(takesWord).map(
    (option) => `    --${option.name}) words=${quoted(choicesOf(option))}; compopt +o default ;;\n`,
  );
  return `_kiro() {
  local words= option=$3
  # Bash splits --name=value into three words.
  [[ $3 == = ]] && option=\${COMP_WORDS[COMP_CWORD - 2]}
  [[ $2 == -* ]] && words=${quoted(TABLE.flatMap(formsOf).join(" "))}
  case $option in
${cases.join("")}  esac
  COMPREPLY=($(compgen -W "$words" -- "$2"))
}
complete -o default -F _kiro kiro
`;
}

export function zshCompletion(): string {
  const specs = TABLE.flatMap((option) => {
    const action = takesWord(option) ? `(${choicesOf(option)})` : "_files";
    const value = option.value ? `:${option.value}:${action}` : "";
    const description = option.description.replace(/[\\[\]]/g, "\\$&");
    return formsOf(option).map((form) => `${form}${value && "="}[${description}]${value}`);
  });
  return `#compdef kiro\n${["_arguments -S", ...[...specs, "*:FILE:_files"].map(quoted)].join(" \\\n  ")}\n`;
}

export function fishCompletion(): string {
  return TABLE.map((option) => {
    const { name, letter, value, description } = option;
    const takes = takesWord(option) ? `-x -a ${quoted(choicesOf(option))}` : value && "-r";
    const words = [
      "complete -c kiro",
      letter && `-s ${letter}`,
      `-l ${name}`,
      takes,
      "-d",
      quoted(description),
    ];
    return `${words.filter(Boolean).join(" ")}\n`;
  }).join("");
}
