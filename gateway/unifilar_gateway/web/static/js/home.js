// The three ways in: the form, a file, or the example.

import { download, json } from "./api.js";
import { useAction, useLoad, useTitle } from "./hooks.js";
import { html } from "./lib.js";
import { StudyTable } from "./list.js";
import { recall } from "./storage.js";
import { FileButton } from "./upload/page.js";
import { ActionButton, Failure, Icon } from "./widgets.js";
import { t } from "./words.js";

const RECENT = 5;

export function HomePage() {
  useTitle(t("web.nav.new"));
  const recent = useLoad((signal) => json("/studies", { query: { limit: RECENT }, signal }), []);
  const workbook = useAction(() => download("/templates/plant.xlsx", t("web.home.workbook_file")));
  return html`
    <div class="page">
      <header class="hero">
        <h1>${t("web.home.title")}</h1>
        <p>${t("web.home.lead")}</p>
      </header>
      <div class="ways">
        <${Way} name="form" icon="form">
          <a class="button primary" href="#/form">
            ${t(recall("draft.new") ? "web.home.continue" : "web.home.form.action")}
          </a>
        <//>
        <${Way} name="file" icon="upload">
          <${FileButton}>${t("web.home.file.action")}<//>
          <${ActionButton} class="link" action=${workbook} icon="download">
            ${t("web.home.workbook")}
          <//>
        <//>
        <${Way} name="example" icon="run">
          <a class="button" href="#/form/example">${t("web.home.example.action")}</a>
        <//>
      </div>
      <${Failure} error=${workbook.error} />
      <${Failure} error=${recent.error} retry=${recent.retry} />
      ${
        recent.value?.items.length > 0 &&
        html`<section class="card">
          <header class="spread">
            <h2>${t("web.home.recent")}</h2>
            <a href="#/studies">${t("web.home.all")}</a>
          </header>
          <${StudyTable} studies=${recent.value.items} />
        </section>`
      }
    </div>
  `;
}

function Way({ name, icon, children }) {
  return html`<section class="card way ${name}">
    <span class="emblem"><${Icon} name=${icon} /></span>
    <h2>${t(`web.home.${name}.title`)}</h2>
    <p>${t(`web.home.${name}.text`)}</p>
    <div class="actions">${children}</div>
  </section>`;
}
