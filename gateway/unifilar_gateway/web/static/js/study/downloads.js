// A study's documents, and the study itself.

import { download, json, save } from "../api.js";
import { useAction } from "../hooks.js";
import { html } from "../lib.js";
import { studyFile } from "../revisions.js";
import { ActionButton, Failure } from "../widgets.js";
import { studyName, t } from "../words.js";

const STUDY = "study.json";

export function useDownload(study, name) {
  const stem = studyName(study)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .slice(0, 60);
  const filename = `${stem} - ${t(`${textsOf(name)}.file`)}.${name.split(".")[1]}`;
  return useAction(async () => {
    if (name === STUDY) save(studyFile(await json(`/studies/${study.id}/input`)), filename);
    else await download(`/studies/${study.id}/${name}`, filename);
  });
}

const textsOf = (name) => `web.downloads.${name.replace(".", "_")}`;

export function DownloadsTab({ study, title }) {
  return html`
    <h2 class="tab-title">${title}</h2>
    <ul class="card downloads">
      ${[...study.documents, STUDY].map((name) => html`<${Download} study=${study} name=${name} />`)}
    </ul>
    ${
      study.has_form &&
      html`<p class="muted">
        ${t("web.study.beyond_form")} <a href="#/text/${study.id}">${t("web.text.title")}</a>
      </p>`
    }
  `;
}

function Download({ study, name }) {
  const action = useDownload(study, name);
  const title = t(`${textsOf(name)}.title`);
  return html`<li>
    <div class="spread">
      <div>
        <h3>${title}</h3>
        <p class="muted">${t(`${textsOf(name)}.text`)}</p>
      </div>
      <${ActionButton} icon="download" action=${action} aria-label="${t("web.download")}: ${title}">
        ${t("web.download")}
      <//>
    </div>
    <${Failure} error=${action.error} />
  </li>`;
}
