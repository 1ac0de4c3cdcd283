// Running a changed study, and remembering which study it was changed from.

import { postStudy } from "./api.js";
import { go } from "./hooks.js";
import { recall, remember } from "./storage.js";

export const originalOf = (id) => recall(`original.${id}`);

export async function runStudy(body, originalId = null) {
  const id = await postStudy(body);
  if (originalId) {
    remember(`original.${id}`, originalId);
    forgetChanges(originalId);
  }
  go(`/study/${id}`);
}

export function forgetChanges(id) {
  remember(`draft.${id}`, null);
  remember(`text.${id}`, null);
}

/** JSON with one element to a line, so that a person can read and change it. */
export function studyText(value, indent = "") {
  const line = JSON.stringify(value);
  const isElement = line.length < 400 && !/[{[].*\{/.test(line);
  if (typeof value !== "object" || isElement) return line;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([name, item]) => inner + (isList ? "" : `${JSON.stringify(name)}: `) + studyText(item, inner),
  );
  return `${isList ? "[" : "{"}\n${items.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

export const studyFile = (study) => new Blob([studyText(study)], { type: "application/json" });
