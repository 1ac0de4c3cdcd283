// Two studies side by side.

import { json } from "../api.js";
import { useLoad, useTitle } from "../hooks.js";
import { html } from "../lib.js";
import { useFirst } from "../study/blocks.js";
import { outcomeOf, studyTally } from "../study/summary.js";
import { Badge, Notice, Pending, Scrolling } from "../widgets.js";
import { dateTime, quantity, studyName, t } from "../words.js";
import { checkChanges, formChanges, isTruncated, paired, studyChanges } from "./differences.js";

const LETTERS = ["A", "B"];
const MOST_ROWS = 500;

export function ComparePage({ ids }) {
  useTitle(t("web.compare.title"));
  const loading = useLoad((signal) => {
    const both = (path) => Promise.all(ids.map((id) => json(`/studies/${id}/${path}`, { signal })));
    return Promise.all([both("view"), both("input")]);
  }, ids);
  return html`<div class="page">
    <h1>${t("web.compare.title")}</h1>
    ${
      loading.value
        ? html`<${Comparison} ids=${ids} views=${loading.value[0]} inputs=${loading.value[1]} />`
        : html`<${Pending} ...${loading} />`
    }
  </div>`;
}

function Comparison({ ids, views, inputs }) {
  const asRow = ({ label, texts }) => ({ label, cells: texts });
  const inForm = formChanges(inputs).map(asRow);
  const inStudy = studyChanges(inputs).map(asRow);
  return html`
    <div class="pair">
      ${views.map(
        (view, i) =>
          html`<section class="card">
            <h2>
              <span class="mark filled">${LETTERS[i]}</span>
              <a href="#/study/${ids[i]}">${studyName(view)}</a>
            </h2>
            <p class="muted">${dateTime(view.created_at)}</p>
            <p><${Badge} status=${view.verdict ?? view.status} /></p>
            <p>${studyTally(view)}</p>
          </section>`,
      )}
    </div>
    ${inForm.length > 0 && html`<${Sides} title=${t("web.compare.form")} rows=${inForm} />`}
    ${!inForm.length && html`<${Sides} title=${t("web.compare.inputs")} rows=${inStudy} />`}
    <${Sides} title=${t("web.compare.results")} rows=${resultRows(views)} />
    ${views.some(isTruncated) && html`<${Notice} tone="warn">${t("web.compare.truncated")}<//>`}
    <${Sides} title=${t("web.compare.checks")} rows=${checkChanges(views).map(checkRow)} />
    ${
      inForm.length > 0 &&
      html`<${Sides} title=${t("web.compare.expanded")} rows=${inStudy} open=${false} />`
    }
  `;
}

function resultRows(views) {
  const pairsOf = (list) =>
    paired(...views.map((view) => new Map(view[list].map((item) => [item.name, item]))));
  const sections = pairsOf("sections").map((pair) => ({
    label: t(`common.sections.${pair.find(Boolean).name}`),
    cells: pair.map((section) => section && html`<${Badge} status=${outcomeOf(section)} />`),
  }));
  const quantities = pairsOf("quantities").map((pair) => {
    const cells = pair.map((found) => found && quantity(found.value, found.unit));
    const marked = cells.map((text) => text && html`<strong>${text}</strong>`);
    return { label: pair.find(Boolean).label, cells: cells[0] === cells[1] ? cells : marked };
  });
  return [...sections, ...quantities];
}

function checkRow(pair) {
  const { title, subject } = pair.find(Boolean);
  const cell = ({ status, value, limit, unit }) =>
    html`<${Badge} status=${status} /> ${value !== null && quantity(value, unit)}
      ${
        limit !== null &&
        html` <span class="muted"
          >${t("web.compare.limit", { limit: quantity(limit, unit) })}</span
        >`
      }`;
  return { label: html`${title} <code>${subject}</code>`, cells: pair.map((c) => c && cell(c)) };
}

function Sides({ title, rows, open = true }) {
  const [shown, after] = useFirst(rows.slice(0, MOST_ROWS), 20, rows.length);
  return html`<details class="card" open=${open}>
    <summary><h2>${title}</h2></summary>
    ${
      rows.length
        ? html`<${Scrolling} label=${title}>
            <table class="sides">
              <thead>
                <tr>
                  <td />
                  ${LETTERS.map((letter) => html`<th scope="col">${letter}</th>`)}
                </tr>
              </thead>
              <tbody>
                ${shown.map(
                  ({ label, cells }) =>
                    html`<tr>
                      <th scope="row">${label}</th>
                      ${cells.map((cell) => html`<td>${cell ?? "–"}</td>`)}
                    </tr>`,
                )}
              </tbody>
            </table>
          <//>`
        : html`<p class="muted">${t("web.compare.same")}</p>`
    }
    ${after}
  </details>`;
}
