// Running a changed study, and remembering which study it was changed from.

import { postStudy } from "./api.js";
import { go } from "./hooks.js";
import { recall, remember } from "./storage.js";

export const originalOf = (id) => recall(`original.${id}`)?.id;

/** Such a study may still hold a form, but the form no longer describes it. */
export const wasEditedAsText = (id) => recall(`original.${id}`)?.asText;

/** `original` is `{id, asText}`, if this study is a change of another. */
export async function runStudy(body, original) {
  const id = await postStudy(body);
  if (original) {
    remember(`original.${id}`, original);
    forgetChanges(original.id);
  }
  go(`/study/${id}`);
}

export function forgetChanges(id) {
  remember(`draft.${id}`, null);
  remember(`text.${id}`, null);
}

const isNested = (value) => typeof value === "object" && value !== null;
const isPlainList = (value) => Array.isArray(value) && !value.some(isNested);

/** JSON with one element to a line, so that a person can read and change it. */
export function studyText(value, indent = "") {
  if (!isNested(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Object.entries(value).map(
    ([name, item]) => (open === "{" ? `${JSON.stringify(name)}: ` : "") + studyText(item, inner),
  );
  if (Object.values(value).every((item) => !isNested(item) || isPlainList(item))) {
    return open + items.join(", ") + close;
  }
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

export const studyFile = (study) => new Blob([studyText(study)], { type: "application/json" });
