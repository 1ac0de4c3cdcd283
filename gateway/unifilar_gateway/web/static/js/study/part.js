// One section, or the network: what fails, the figures, the tables and the notes.

import { json } from "../api.js";
import { useLoad } from "../hooks.js";
import { html } from "../lib.js";
import { Pending } from "../widgets.js";
import { t } from "../words.js";
import { Checks, Figure, Notes, Table } from "./blocks.js";

export function PartTab({ study, name, title }) {
  const loading = useLoad(
    async (signal) =>
      name === "cross_checks"
        ? crossChecks(study)
        : json(`/studies/${study.id}/view/${name}`, { signal }),
    [name],
  );
  const heading = html`<h2 class="tab-title">${title}</h2>`;
  if (!loading.value) return html`${heading}<${Pending} ...${loading} />`;

  const { figures, tables, checks, notes } = loading.value;
  const counts = study.sections.find((section) => section.name === name)?.checks ?? {};
  const checksThat = (status) =>
    html`<${Checks}
      status=${status}
      checks=${checks.filter((check) => check.status === status)}
      count=${counts[status]}
      open=${status !== "pass" || !tables.length}
    />`;
  const details = tables.filter((table) => table.detail);
  return html`
    ${heading} ${checksThat("fail")} ${checksThat("warn")}
    <${Notes} groups=${notes.filter(({ kind }) => kind === "warnings")} open=${["warnings"]} />
    ${figures.map((figure) => html`<${Figure} figure=${figure} />`)}
    ${tables
      .filter((table) => !table.detail)
      .map((table) => html`<section class="card"><${Table} table=${table} /></section>`)}
    ${checksThat("pass")}
    <${Notes} groups=${notes.filter(({ kind }) => kind !== "warnings")} open=${[]} />
    ${
      details.length > 0 &&
      html`<details class="card">
        <summary><h2>${t("web.study.details")}</h2></summary>
        <div class="stack">${details.map((table) => html`<${Table} table=${table} />`)}</div>
      </details>`
    }
  `;
}

function crossChecks(study) {
  const checks = study.checks.filter(({ section }) => section === "cross_checks");
  return { figures: [], tables: [], notes: [], checks };
}
