// The studies that the key may see: search them, and pick two to compare.

import { json } from "./api.js";
import { go, useAction, useLoad, useTitle } from "./hooks.js";
import { html, useEffect, useState } from "./lib.js";
import { ActionButton, Badge, Failure, Icon, Pending } from "./widgets.js";
import { dateTime, studyName, t } from "./words.js";

const TYPING_PAUSE_MS = 250;

export function ListPage() {
  useTitle(t("web.nav.list"));
  const [typed, setTyped] = useState("");
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState([]);
  useEffect(() => {
    const timer = setTimeout(() => setSearch(typed.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  function pick(study) {
    const others = picked.filter(({ id }) => id !== study.id);
    setPicked(others.length < picked.length ? others : [...others.slice(-1), study]);
  }

  function compare() {
    const [older, newer] = [...picked].sort((a, b) => a.created_at.localeCompare(b.created_at));
    go(`/compare/${older.id}/${newer.id}`);
  }

  return html`<div class="page">
    <h1>${t("web.nav.list")}</h1>
    <section class="card">
      <div class="spread">
        <input
          class="search"
          type="search"
          maxlength="200"
          aria-label=${t("web.list.search")}
          placeholder=${t("web.list.search")}
          value=${typed}
          onInput=${(event) => setTyped(event.target.value)}
        />
        <div class="actions">
          ${picked.length < 2 && html`<span class="muted">${t("web.list.pick_two")}</span>`}
          <button disabled=${picked.length < 2} onClick=${compare}>
            <${Icon} name="compare" />${t("web.list.compare")}
          </button>
        </div>
      </div>
      <${Matches} key=${search} search=${search} picked=${picked} onPick=${pick} />
    </section>
  </div>`;
}

function Matches({ search, picked, onPick }) {
  const query = search ? { q: search } : {};
  const first = useLoad((signal) => json("/studies", { query, signal }), [search]);
  const [later, setLater] = useState([]);
  const cursor = (later.at(-1) ?? first.value)?.next;
  const more = useAction(async () =>
    setLater([...later, await json("/studies", { query: { ...query, cursor } })]),
  );
  if (!first.value) return html`<${Pending} ...${first} />`;
  const studies = [first.value, ...later].flatMap((page) => page.items);
  if (!studies.length) {
    return html`<p class="empty">${t(search ? "web.list.no_match" : "web.list.none")}</p>`;
  }
  return html`
    <${StudyTable} studies=${studies} picked=${picked} onPick=${onPick} />
    <${Failure} error=${more.error} />
    ${cursor && html`<${ActionButton} action=${more}>${t("web.more")}<//>`}
  `;
}

export function StudyTable({ studies, picked, onPick }) {
  return html`<ul class="studies">
    ${studies.map(
      (study) =>
        html`<li key=${study.id}>
          ${
            onPick &&
            html`<input
              type="checkbox"
              aria-label=${t("web.list.pick", { name: studyName(study) })}
              checked=${picked.some(({ id }) => id === study.id)}
              onChange=${() => onPick(study)}
            />`
          }
          <div>
            <a href="#/study/${study.id}">${studyName(study)}</a>
            <time class="muted" datetime=${study.created_at}>${dateTime(study.created_at)}</time>
          </div>
          <${Badge} status=${study.verdict ?? study.status} />
        </li>`,
    )}
  </ul>`;
}
