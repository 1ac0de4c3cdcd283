// Changing a study as text, for one that did not come from the form or goes beyond it.

import { json } from "./api.js";
import { useAction, useLoad, useTitle } from "./hooks.js";
import { html, useState } from "./lib.js";
import { runStudy, studyText } from "./revisions.js";
import { recall, remember } from "./storage.js";
import { ActionButton, Failure, Notice, Pending } from "./widgets.js";
import { t } from "./words.js";

const MOST_CHARACTERS = 2_000_000;

export function TextPage({ id }) {
  useTitle(t("web.text.title"));
  const original = useLoad(
    async (signal) => studyText(await json(`/studies/${id}/input`, { signal })),
    [id],
  );
  const [changed, setChanged] = useState(() => recall(`text.${id}`));
  const [saved, setSaved] = useState(true);
  const text = changed ?? original.value;
  const calculate = useAction(() => runStudy(text, { id, asText: true }));

  function change(value) {
    setChanged(value);
    setSaved(remember(`text.${id}`, value));
  }

  if (text === undefined) return html`<div class="page"><${Pending} ...${original} /></div>`;
  const fits = text.length <= MOST_CHARACTERS;
  return html`<div class="page">
    <header class="spread title">
      <div>
        <h1>${t("web.text.title")}</h1>
        <p class="muted">${t("web.text.lead")}</p>
      </div>
      <div class="actions">
        <a class="button quiet" href="#/study/${id}">${t("web.back_to_study")}</a>
        ${
          changed !== null &&
          html`<button onClick=${() => change(null)}>${t("web.form.undo")}</button>`
        }
        ${
          fits &&
          html`<${ActionButton} class="primary" icon="run" action=${calculate}>
            ${t("web.calculate")}
          <//>`
        }
      </div>
    </header>
    <${Failure} error=${calculate.error} />
    ${!saved && html`<${Notice} tone="warn">${t("web.form.not_saved")}<//>`}
    ${
      fits
        ? html`<textarea
            class="source"
            spellcheck=${false}
            wrap="off"
            aria-label=${t("web.text.title")}
            value=${text}
            onInput=${(event) => change(event.target.value)}
          />`
        : html`<${Notice} tone="warn">${t("web.text.too_large")}<//>`
    }
  </div>`;
}
