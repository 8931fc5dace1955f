import type { Run } from "../../editor/feature.ts";
import { allLanguages } from "../../highlight/languages.ts";
import { pick } from "../../ui/picker.ts";

export const chooseLanguage: Run = async (workspace) => {
  const { document } = workspace;
  const items = allLanguages().map((language) => ({
    label: language.id,
    detail: language.name,
    value: language,
  }));
  const language = await pick(workspace, { label: "Language: ", items, current: document.language });
  if (language) document.setLanguage(language);
};
