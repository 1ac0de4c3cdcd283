// What has been typed into the form, and its passage to and from a study's `plant`.
//
// A draft holds a list of rows for each part; a part that does not repeat has one. A row is
// `{key, values}`, and every value is text. A field that names another row holds that row's key,
// so that renaming a transformer keeps its feeders.

import { form, t } from "../words.js";
import { readNumber, writeNumber } from "./numbers.js";

const newKey = () => `row-${Math.random().toString(36).slice(2)}`;

export const partNamed = (name) => form.parts.find((part) => part.name === name);
export const fieldId = (row, name) => `${row.key}-${name}`;
export const isFilled = (row) => Object.values(row.values).some((text) => text.trim());
export const isNamed = (part) => part.fields.some((field) => field.name === "id");

export function rowsOf(draft, part) {
  return draft[part.name] ?? (part.repeats ? [] : [{ key: part.name, values: {} }]);
}

/** The rows that a field may name. */
export function targetsOf(draft, field) {
  return field.rows_of.flatMap((name) => draft[name] ?? []).filter((row) => row.values.id?.trim());
}

/** A further row, with the first free name such as T3. */
export function newRow(draft, part, values = {}) {
  if (!isNamed(part)) return { key: newKey(), values: { ...values } };
  const taken = new Set(rowsOf(draft, part).map((row) => row.values.id));
  const name = (count) => `${t(`web.form.rows.${part.name}.prefix`)}${count}`;
  let count = taken.size + 1;
  while (taken.has(name(count))) count += 1;
  return { key: newKey(), values: { ...values, id: name(count) } };
}

export function draftOf(plant) {
  const draft = {};
  for (const part of form.parts.filter(({ name }) => plant[name])) {
    draft[part.name] = [plant[part.name]].flat().map((entry, index) => {
      const given = part.fields.filter(({ name }) => (entry[name] ?? null) !== null);
      const values = given.map((field) => [field.name, textOf(entry[field.name], field, draft)]);
      return {
        key: part.repeats ? `${part.name}-${index}` : part.name,
        values: Object.fromEntries(values),
      };
    });
  }
  return draft;
}

function textOf(value, field, draft) {
  if (field.kind === "row") {
    return targetsOf(draft, field).find((row) => row.values.id === value)?.key ?? value;
  }
  return typeof value === "number" ? writeNumber(value) : value;
}

/** One field's `{value}`, or its `{fault}`; neither if it is rightly blank. */
export function readField(draft, row, field) {
  const text = row.values[field.name] ?? "";
  if (!text.trim()) return field.required ? { fault: t("web.form.required") } : {};
  if (field.kind === "number" || field.kind === "integer") return readNumber(text, field);
  if (field.kind !== "row") return { value: field.kind === "lines" ? text : text.trim() };
  const target = targetsOf(draft, field).find(({ key }) => key === text);
  return target ? { value: target.values.id.trim() } : { fault: t("web.form.row_gone") };
}

/**
 * The `plant`, with the faults that can be seen without the gateway, and the row behind each JSON
 * Pointer. A fault is `{message, part, row, field}`, as far as it has a place.
 */
export function plantOf(draft) {
  const [plant, faults, rows] = [{}, [], new Map()];
  for (const part of form.parts) {
    rowsOf(draft, part)
      .filter(isFilled)
      .forEach((row, index) => {
        const entry = {};
        for (const field of part.fields) {
          const { value, fault } = readField(draft, row, field);
          if (fault) faults.push({ message: fault, part: part.name, row, field: field.name });
          else if (value !== undefined) entry[field.name] = value;
        }
        if (part.repeats) (plant[part.name] ??= []).push(entry);
        else plant[part.name] = entry;
        rows.set(`${part.name}/${index}`, row);
      });
  }
  return { plant, faults, rows };
}

/** One of the gateway's faults, at its place in the form. */
export function placeFault({ pointer, message }, draft, rows) {
  const [, root, partName, ...rest] = pointer.split("/");
  const part = root === "plant" && partNamed(partName);
  if (!part) return { message };
  const row = part.repeats ? rows.get(`${partName}/${rest.shift()}`) : rowsOf(draft, part)[0];
  const field = row && part.fields.find(({ name }) => name === rest[0]);
  // The message starts by naming its part and row, which the page shows in its own way.
  const cause = message.startsWith(part.label) ? message.replace(/^[^:]*: /, "") : message;
  return {
    message: cause.replace(/^./, (c) => c.toUpperCase()),
    part: partName,
    row,
    field: field?.name,
  };
}
