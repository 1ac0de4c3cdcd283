// One study: its progress while it runs, and then its results.

import { follow, hasEnded, json, request } from "../api.js";
import { go, useAction, useLoad, useTitle } from "../hooks.js";
import { html, useState } from "../lib.js";
import { MapTab } from "../map/tab.js";
import { forgetChanges, originalOf, wasEditedAsText } from "../revisions.js";
import { Confirm, Failure, Icon, Loading, Pending, SideNav } from "../widgets.js";
import { dateTime, studyName, t } from "../words.js";
import { DownloadsTab } from "./downloads.js";
import { PartTab } from "./part.js";
import { Progress } from "./progress.js";
import { SummaryTab, Verdict, outcomeOf } from "./summary.js";

export function StudyPage({ id, tab }) {
  const [state, setState] = useState(null);
  const [isInterrupted, setInterrupted] = useState(false);
  const following = useLoad(
    (signal) =>
      follow(id, {
        signal,
        onInterrupted: () => setInterrupted(true),
        onState(next) {
          setState(next);
          setInterrupted(false);
        },
      }),
    [id],
  );
  if (state && hasEnded(state)) return html`<${Results} id=${id} tab=${tab} />`;
  return html`<div class="page narrow">
    <${Failure} error=${following.error} />
    ${
      !following.error &&
      html`${state && html`<${Progress} state=${state} />`}
      ${isInterrupted ? html`<${Loading} text=${t("web.study.reconnecting")} />` : !state && html`<${Loading} />`}`
    }
  </div>`;
}

function Results({ id, tab }) {
  const loading = useLoad((signal) => json(`/studies/${id}/view`, { signal }), [id]);
  const study = loading.value && { ...loading.value, id };
  useTitle(study ? studyName(study) : t("web.loading"));
  if (!study) return html`<div class="page"><${Pending} ...${loading} /></div>`;
  const tabs = tabsOf(study);
  const shown = tabs.find(({ name }) => name === tab) ?? tabs[0];
  return html`<div class="page wide">
    <header class="spread title">
      <div>
        <h1>${studyName(study)}</h1>
        <p class="muted">${dateTime(study.created_at)}</p>
      </div>
      <${Actions} study=${study} />
    </header>
    <${Verdict} study=${study} />
    <div class="results">
      <${Tabs} id=${id} tabs=${tabs} shown=${shown} />
      <div class="stack" key=${shown.name}>
        <${shown.Content} study=${study} name=${shown.name} title=${shown.title} />
      </div>
    </div>
  </div>`;
}

function tabsOf(study) {
  const own = (name, Content) => ({ name, Content, title: t(`web.study.tabs.${name}`) });
  const sections = study.sections
    .filter(({ status }) => status === "succeeded")
    .map((section) => ({
      name: section.name,
      Content: PartTab,
      title: t(`common.sections.${section.name}`),
      outcome: outcomeOf(section),
    }));
  return [
    own("summary", SummaryTab),
    study.has_map && own("map", MapTab),
    study.has_network && own("network", PartTab),
    ...sections,
    own("downloads", DownloadsTab),
  ].filter(Boolean);
}

function Tabs({ id, tabs, shown }) {
  return html`<${SideNav} label=${t("web.study.tabs.label")} current=${shown.name}>
    ${tabs.map(
      (tab) =>
        html`<a href="#/study/${id}/${tab.name}" aria-current=${tab === shown ? "page" : null}>
          ${tab.title}
          ${
            tab.outcome &&
            html`<span class="outcome ${tab.outcome}">
              <${Icon} name=${tab.outcome} />
              <span class="unseen">${t(`common.status.${tab.outcome}`)}</span>
            </span>`
          }
        </a>`,
    )}
  <//>`;
}

function Actions({ study }) {
  const [isAsking, setAsking] = useState(false);
  const original = originalOf(study.id);
  const remove = useAction(async () => {
    await request(`/studies/${study.id}`, { method: "DELETE" });
    forgetChanges(study.id);
    go("/studies");
  });
  return html`<div class="actions">
    ${
      original &&
      html`<a class="button" href="#/compare/${original}/${study.id}">
        <${Icon} name="compare" />${t("web.study.compare")}
      </a>`
    }
    <a
      class="button"
      href="#/${study.has_form && !wasEditedAsText(study.id) ? "form" : "text"}/${study.id}"
    >
      <${Icon} name="edit" />${t("web.study.change")}
    </a>
    <button class="quiet" onClick=${() => setAsking(true)}>
      <${Icon} name="remove" /><span class="optional">${t("web.study.delete")}</span>
    </button>
    ${
      isAsking &&
      html`<${Confirm}
        title=${t("web.study.delete_title")}
        text=${t("web.study.delete_warning", { name: studyName(study) })}
        action=${remove}
        onClose=${() => setAsking(false)}
      />`
    }
  </div>`;
}
