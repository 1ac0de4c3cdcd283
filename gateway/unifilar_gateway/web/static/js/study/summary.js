// What a reviewer wants first: the verdict, what fails and its remedy, and what was assumed.

import { html } from "../lib.js";
import { ActionButton, Badge, Failure, Icon, Notice, Rich, toneOf } from "../widgets.js";
import { number, t } from "../words.js";
import { Checks, Notes, Table } from "./blocks.js";
import { useDownload } from "./downloads.js";

export function countChecks(study, status) {
  return study.sections.reduce((sum, section) => sum + section.checks[status], 0);
}

/** `pass`, `warn` or `fail` for a section that was calculated, and otherwise its status. */
export function outcomeOf({ status, checks }) {
  if (status !== "succeeded") return status;
  return ["fail", "warn"].find((worst) => checks[worst]) ?? "pass";
}

export function tallyText(counts) {
  const present = ["fail", "warn", "pass"].filter((status) => counts[status]);
  const texts = present.map((status) => {
    const count = counts[status];
    return t(`web.study.tally.${status}.${count === 1 ? "one" : "many"}`, { count }).replace(
      " ",
      "\u00a0",
    );
  });
  return texts.join(" · ") || t("web.study.tally.none");
}

export function studyTally(study) {
  const counts = ["fail", "warn", "pass"].map((status) => [status, countChecks(study, status)]);
  return tallyText(Object.fromEntries(counts));
}

export function Verdict({ study }) {
  const outcome = study.verdict ?? study.status;
  const report = useDownload(study, "report.pdf");
  const isPartial = study.notes.some(({ kind }) => kind === "missing");
  return html`
    <section class="verdict ${toneOf(outcome)}">
      <${Icon} name=${toneOf(outcome)} />
      <div>
        <h2>${t(`web.study.verdicts.${outcome}`)}</h2>
        <p>${t("web.study.checks")}: ${studyTally(study)}</p>
        ${
          study.differing_claims > 0 &&
          html`<p>${t("web.study.claims_differ", { count: study.differing_claims })}</p>`
        }
        ${isPartial && html`<p><strong>${t("web.study.partial")}</strong></p>`}
      </div>
      <${ActionButton} class="primary" icon="download" action=${report}>
        ${t("web.downloads.report_pdf.title")}
      <//>
    </section>
    <${Failure} error=${report.error} />
  `;
}

export function SummaryTab({ study }) {
  const withStatus = (status) => study.checks.filter((check) => check.status === status);
  const missing = study.notes.filter(({ kind }) => kind === "missing");
  return html`
    ${study.errors.map((text) => html`<${Notice} tone="fail"><${Rich} text=${text} /><//>`)}
    <${Checks} status="fail" checks=${withStatus("fail")} count=${countChecks(study, "fail")} />
    <${Notes} groups=${missing} open=${["missing"]} />
    <div class="tiles">
      ${study.sections.map((section) => html`<${Tile} study=${study} section=${section} />`)}
    </div>
    ${study.review && html`<section class="card"><${Table} table=${study.review} /></section>`}
    <${Checks} status="warn" checks=${withStatus("warn")} count=${countChecks(study, "warn")} />
    <${Notes}
      groups=${study.notes.filter((group) => !missing.includes(group))}
      open=${["imported", "warnings", "chosen"]}
    />
  `;
}

function Tile({ study, section }) {
  const title = t(`common.sections.${section.name}`);
  const isCalculated = section.status === "succeeded";
  const quantities = study.quantities.filter((found) => found.section === section.name);
  return html`<section class="card tile">
    <h3>
      ${isCalculated ? html`<a href="#/study/${study.id}/${section.name}">${title}</a>` : title}
    </h3>
    <p class="tally">
      <${Badge} status=${outcomeOf(section)} />
      ${isCalculated && html`<span class="muted">${tallyText(section.checks)}</span>`}
      ${
        section.warning_count > 0 &&
        html`<span class="remarks"
          >${t("web.study.remarks", { count: section.warning_count })}</span
        >`
      }
    </p>
    <dl>
      ${quantities.map(
        ({ label, value, unit }) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${number(value)} <small>${unit}</small></dd>
          </div>`,
      )}
    </dl>
  </section>`;
}
