// One part of the form: its fields, or its rows.

import { html } from "../lib.js";
import { Icon } from "../widgets.js";
import { exactNumber, t } from "../words.js";
import { fieldId, isNamed, newRow, readField, rowsOf, targetsOf } from "./draft.js";
import { Field } from "./field.js";

const MOST_FIELDS_ALWAYS_SHOWN = 4;
const FIELDS_IN_A_SUMMARY = 3;

/** `editor` is what `useEditor` returns. */
export function Part({ part, editor }) {
  const rows = rowsOf(editor.draft, part);
  if (!part.repeats) return html`<${Fields} part=${part} row=${rows[0]} editor=${editor} />`;
  const Row = part.fields.length > MOST_FIELDS_ALWAYS_SHOWN ? FoldingRow : ShortRow;
  return html`
    ${rows.map(
      (row, index) =>
        html`<${Row} key=${row.key} part=${part} row=${row} index=${index} editor=${editor} />`,
    )}
    <button type="button" class="add" onClick=${() => editor.add(part, newRow(editor.draft, part))}>
      <${Icon} name="add" />${t(`web.form.rows.${part.name}.add`)}
    </button>
  `;
}

function Fields({ part, row, editor, terse }) {
  return html`<div class="fields">
    ${part.fields.map(
      (field) =>
        html`<${Field}
          id=${fieldId(row, field.name)}
          field=${withChoices(field, editor.draft)}
          value=${row.values[field.name]}
          fault=${editor.faultAt(row, field.name)}
          terse=${terse}
          onChange=${(text) => editor.type(part, row, field, text)}
          onLeave=${() => editor.leave(part, row, field)}
        />`,
    )}
  </div>`;
}

function withChoices(field, draft) {
  if (field.kind !== "row") return field;
  const choices = targetsOf(draft, field).map((row) => ({ value: row.key, label: row.values.id }));
  return { ...field, choices };
}

export function rowTitle(part, row, index) {
  const name = (isNamed(part) && row.values.id?.trim()) || index + 1;
  return `${t(`web.form.rows.${part.name}.noun`)} ${name}`;
}

function ShortRow({ part, row, index, editor }) {
  const title = rowTitle(part, row, index);
  return html`<div class="row short" role="group" aria-label=${title}>
    <${Fields} part=${part} row=${row} editor=${editor} terse=${index > 0} />
    <${RowButton} icon="remove" title=${title} onClick=${() => editor.remove(part, row)} />
  </div>`;
}

function FoldingRow({ part, row, index, editor }) {
  const title = rowTitle(part, row, index);
  const isOpen = editor.place.row === row.key;
  const isFaulty = editor.faults.some((fault) => fault.row?.key === row.key);
  const toggle = () => editor.show({ part: part.name, row: isOpen ? null : row.key });
  const copy = () => editor.add(part, newRow(editor.draft, part, row.values));
  return html`<div class="row ${isFaulty ? "faulty" : ""}" role="group" aria-label=${title}>
    <header>
      <button type="button" class="fold" aria-expanded=${isOpen} onClick=${toggle}>
        <${Icon} name=${isFaulty && !isOpen ? "fail" : "down"} />
        <strong>${title}</strong>
        <span class="muted">${summaryOf(editor.draft, part, row)}</span>
      </button>
      <${RowButton} icon="copy" title=${title} onClick=${copy} />
      <${RowButton} icon="remove" title=${title} onClick=${() => editor.remove(part, row)} />
    </header>
    ${isOpen && html`<${Fields} part=${part} row=${row} editor=${editor} />`}
  </div>`;
}

function RowButton({ icon, title, onClick }) {
  const label = t(`web.form.${icon}`, { row: title });
  return html`<button
    type="button"
    class="quiet"
    title=${label}
    aria-label=${label}
    onClick=${onClick}
  >
    <${Icon} name=${icon} />
  </button>`;
}

function summaryOf(draft, part, row) {
  return part.fields
    .filter((field) => field.name !== "id" && (field.unit || !field.kind.match(/number|integer/)))
    .map((field) => shownValue(draft, row, field))
    .filter(Boolean)
    .slice(0, FIELDS_IN_A_SUMMARY)
    .join(" · ");
}

/** A field as a reader would say it, such as `500 kVA`; empty if it is blank or unreadable. */
export function shownValue(draft, row, field) {
  const { value } = readField(draft, row, field);
  if (value === undefined) return "";
  if (field.kind === "choice") return field.choices.find((c) => c.value === value)?.label ?? "";
  if (typeof value !== "number") return value;
  return `${exactNumber(value)} ${field.unit}`.trim();
}
