// Tables, figures, checks and notes, as the gateway's views give them.

import { html, useMemo, useState } from "../lib.js";
import { Dialog, Icon, Rich, Scrolling } from "../widgets.js";
import { number, t } from "../words.js";

/** The first few of a list, and what to put after them. `count` is how many the study has. */
export function useFirst(items, few, count = items.length) {
  const [showsAll, setShowsAll] = useState(false);
  if (!showsAll && items.length > few) {
    const more = html`<button class="link more" onClick=${() => setShowsAll(true)}>
      ${t("web.study.show_more", { count: items.length - few })}
    </button>`;
    return [items.slice(0, few), more];
  }
  const rest = t("web.study.truncated", { shown: items.length, count });
  return [items, count > items.length && html`<p class="muted">${rest}</p>`];
}

export function Table({ table }) {
  const [rows, after] = useFirst(table.rows, 15, table.row_count);
  const alignments = table.columns.map((_, column) =>
    table.rows.some((row) => typeof row[column] === "number") ? "numeric" : null,
  );
  const shown = (cell) => (typeof cell === "number" ? number(cell) : (cell ?? "–"));
  return html`<div class="stack tight">
    <h3>${table.title}</h3>
    <${Scrolling} label=${table.title}>
      <table>
        <thead>
          <tr>
            ${table.columns.map((text, i) => html`<th scope="col" class=${alignments[i]}>${text}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (row) =>
              html`<tr>
                ${row.map((cell, i) => html`<td class=${alignments[i]}>${shown(cell)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    <//>
    ${after} ${table.footnote && html`<p class="note"><${Rich} text=${table.footnote} /></p>`}
  </div>`;
}

/** An SVG is shown as an image, where nothing in it can run. */
export function Figure({ figure: { svg, caption } }) {
  const [isEnlarged, setEnlarged] = useState(false);
  const source = useMemo(() => `data:image/svg+xml,${encodeURIComponent(svg)}`, [svg]);
  const image = html`<img src=${source} alt=${caption} />`;
  return html`<figure class="card">
    <button class="enlarge" title=${t("web.study.enlarge")} onClick=${() => setEnlarged(true)}>
      ${image}
    </button>
    <figcaption><${Rich} text=${caption} /></figcaption>
    ${
      isEnlarged &&
      html`<${Dialog} wide title=${t("web.study.figure")} onClose=${() => setEnlarged(false)}>
        <${Scrolling} label=${caption}>${image}<//>
      <//>`
    }
  </figure>`;
}

/** The checks of one status. */
export function Checks({ status, checks, count, open = true }) {
  const [shown, after] = useFirst(checks, 8, count);
  if (!count) return null;
  return html`<details class="card checks ${status}" open=${open}>
    <summary>
      <h2>${t(`web.study.check_lists.${status}`)}</h2>
      <span class="count">${count}</span>
    </summary>
    <ul>
      ${shown.map((check) => html`<${Check} key=${check.key} check=${check} />`)}
    </ul>
    ${after}
  </details>`;
}

function Check({ check }) {
  const origin = [t(`common.sections.${check.section}`), check.reference].filter(Boolean);
  return html`<li>
    <${Icon} name=${check.status} />
    <div>
      <h3>${check.title}</h3>
      <p><${Rich} text=${check.message} /></p>
      ${
        check.remedy &&
        html`<p class="remedy">
          <strong>${t("web.study.remedy")}</strong> <${Rich} text=${check.remedy} />
        </p>`
      }
      <p class="note">${origin.join(" · ")}</p>
    </div>
  </li>`;
}

/** Groups of notes; those whose kind is in `open` start unfolded. */
export function Notes({ groups, open }) {
  return groups.map(
    (group) =>
      html`<${NoteGroup} key=${group.kind} ...${group} open=${open.includes(group.kind)} />`,
  );
}

function NoteGroup({ kind, messages, count, open }) {
  const [shown, after] = useFirst(messages, 12, count);
  return html`<details class="card notes ${kind}" open=${open}>
    <summary>
      <h2>${t(`web.notes.${kind}`)}</h2>
      <span class="count">${count}</span>
    </summary>
    <ul>
      ${shown.map((text) => html`<li><${Rich} text=${text} /></li>`)}
    </ul>
    ${after}
  </details>`;
}
