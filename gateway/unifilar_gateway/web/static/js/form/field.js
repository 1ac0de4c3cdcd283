// One labelled control, drawn from a field's description.

import { html } from "../lib.js";
import { Rich } from "../widgets.js";
import { exactNumber, t } from "../words.js";

export function Field({ id, field, value = "", fault, terse, onChange, onLeave }) {
  const note = !terse && field.note;
  const shared = {
    id,
    value,
    "aria-required": field.required,
    "aria-invalid": Boolean(fault),
    "aria-describedby": fault || note ? `${id}-note` : null,
    onInput: (event) => onChange(event.target.value),
    onBlur: onLeave,
  };
  const Control = CONTROLS[field.kind];
  return html`<div class="field ${widthOf(field)}">
    <label for=${id}>
      ${field.label}${field.unit && html`<span class="unseen"> (${field.unit})</span>`}
      ${field.required && html`<span class="required" aria-hidden="true"> *</span>`}
    </label>
    <div class="control">
      <${Control} field=${field} shared=${shared} />
      ${field.unit && html`<span class="unit" aria-hidden="true">${field.unit}</span>`}
    </div>
    ${
      (fault || note) &&
      html`<p id="${id}-note" class=${fault ? "fault" : "note"}>
        <${Rich} text=${fault || note} />
      </p>`
    }
  </div>`;
}

function widthOf(field) {
  if (field.kind === "lines") return "full";
  return field.choices?.some(({ label }) => label.length > 30) ? "wordy" : "";
}

function Text({ shared }) {
  return html`<input type="text" ...${shared} />`;
}

function Lines({ shared }) {
  return html`<textarea rows="3" wrap="off" spellcheck=${false} ...${shared} />`;
}

// Not type="number": that follows the browser's decimal mark, and hides what it cannot read.
function Numeric({ field, shared }) {
  const hint = typeof field.default === "number" ? exactNumber(field.default) : null;
  return html`<input
    type="text"
    inputmode="decimal"
    autocomplete="off"
    placeholder=${hint}
    ...${shared}
  />`;
}

function Choice({ field, shared }) {
  const usual = field.choices.find(({ value }) => value === field.default);
  return html`<select class=${shared.value ? null : "blank"} ...${shared}>
    <option value="">${usual ? t("web.form.by_default", { choice: usual.label }) : "–"}</option>
    ${field.choices.map(({ value, label }) => html`<option value=${value}>${label}</option>`)}
  </select>`;
}

const CONTROLS = {
  text: Text,
  lines: Lines,
  number: Numeric,
  integer: Numeric,
  choice: Choice,
  row: Choice,
};
