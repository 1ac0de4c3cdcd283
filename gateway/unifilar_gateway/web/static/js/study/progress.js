// How far each section of a running study has come.

import { request } from "../api.js";
import { useAction, useTitle } from "../hooks.js";
import { html } from "../lib.js";
import { ActionButton, Badge, Failure } from "../widgets.js";
import { t } from "../words.js";

export function Progress({ state }) {
  useTitle(t("web.study.running"));
  const cancel = useAction(() => request(`/studies/${state.id}/cancel`, { method: "POST" }));
  return html`<section class="card">
    <header>
      <h1>${t("web.study.running")}</h1>
      <p class="muted">${t("web.study.may_leave")}</p>
    </header>
    <ul class="progress" aria-live="polite">
      ${Object.entries(state.sections).map(([name, { status, progress }]) => {
        const title = t(`common.sections.${name}`);
        // Preact would write a missing value as 0; a bar with none shows work of unknown length.
        const bar =
          status === "running" && !progress
            ? html`<progress key="unknown" aria-label=${title} />`
            : html`<progress key="known" aria-label=${title} value=${progress} />`;
        return html`<li><span>${title}</span>${bar}<${Badge} status=${status} /></li>`;
      })}
    </ul>
    <${Failure} error=${cancel.error} />
    <div class="actions">
      <${ActionButton} action=${cancel} icon="close">${t("web.study.cancel")}<//>
    </div>
  </section>`;
}
