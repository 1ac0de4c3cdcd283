// What differs between two studies: in their inputs, and in their checks.

import { draftOf, isNamed, rowsOf } from "../form/draft.js";
import { rowTitle, shownValue } from "../form/part.js";
import { exactNumber, form } from "../words.js";

const LEAST_MOVEMENT = 0.005;
const NOT_CALCULATED = new Set(["form_report", "import_report", "language"]);

/** Two maps side by side, as `[first, second]` for every key of either. */
export function paired(first, second) {
  const keys = new Set([...first.keys(), ...second.keys()]);
  return [...keys].map((key) => [first.get(key), second.get(key)]);
}

function changes(first, second) {
  return paired(new Map(first), new Map(second))
    .filter(([a, b]) => a?.text !== b?.text)
    .map(([a, b]) => ({ label: (a ?? b).label, texts: [a?.text, b?.text] }));
}

/** The changed fields of the two plant forms; none unless both studies have one. */
export function formChanges(studies) {
  if (!studies.every((study) => study.form_report)) return [];
  return changes(...studies.map((study) => formEntries(draftOf(study.form_report.form))));
}

function* formEntries(draft) {
  for (const part of form.parts) {
    for (const [index, row] of rowsOf(draft, part).entries()) {
      const where = part.repeats ? rowTitle(part, row, index) : part.label;
      for (const field of part.fields) {
        const text = shownValue(draft, row, field);
        const key = [part.name, isNamed(part) ? row.values.id : index, field.name].join("/");
        if (text) yield [key, { label: `${where} › ${field.label}`, text }];
      }
    }
  }
}

/** The changed values of the studies as they were calculated. Elements are matched by id. */
export function studyChanges(studies) {
  return changes(...studies.map((study) => studyEntries(study, [])));
}

function* studyEntries(value, path) {
  if (value === null) return;
  const isEmpty = typeof value === "object" && !Object.keys(value).length;
  if (typeof value !== "object" || isEmpty) {
    const text = typeof value === "number" ? exactNumber(value) : isEmpty ? "{}" : String(value);
    yield [JSON.stringify(path), { label: path.join(" › "), text }];
    return;
  }
  for (const [name, item] of Object.entries(value)) {
    if (!path.length && NOT_CALCULATED.has(name)) continue;
    yield* studyEntries(item, [...path, Array.isArray(value) ? (item?.id ?? name) : name]);
  }
}

/** Pairs of checks whose status changed, and then those whose figures moved, the most first. */
export function checkChanges(views) {
  // A check that a long list left out is not known to be absent.
  const isKnown = (check, index) => check || !isTruncated(views[index]);
  return paired(...views.map((view) => new Map(view.checks.map((check) => [check.key, check]))))
    .filter((pair) => pair.every(isKnown) && movement(pair) >= LEAST_MOVEMENT)
    .sort((one, other) => movement(other) - movement(one));
}

/** How far a check's value or limit moved, as a share of the largest of them: 2 at most. */
function movement([a, b]) {
  if (a?.status !== b?.status) return 3;
  const size = Math.max(...[a.value, b.value, a.limit, b.limit].map(Math.abs));
  return size && Math.max(Math.abs(a.value - b.value), Math.abs(a.limit - b.limit)) / size;
}

export function isTruncated(view) {
  const counts = view.sections.flatMap((section) => Object.values(section.checks));
  return counts.reduce((sum, count) => sum + count, 0) > view.checks.length;
}
