// A GIS export or another program's model: its options, its import report, and then its run.

import { json, save } from "../api.js";
import { readNumber } from "../form/numbers.js";
import { Field } from "../form/field.js";
import { useAction, useLoad } from "../hooks.js";
import { html, useState } from "../lib.js";
import { runStudy, studyFile } from "../revisions.js";
import { recall, remember } from "../storage.js";
import { Notes } from "../study/blocks.js";
import { ActionButton, Failure, Icon, Loading, Notice } from "../widgets.js";
import { t } from "../words.js";

const OPTIONS = [
  { name: "profile", kind: "choice", values: ["ecuador", "generic"] },
  { name: "main", kind: "text" },
  { name: "crs", kind: "text" },
  { name: "source", kind: "text" },
  { name: "voltage_kv", kind: "number", unit: "kV" },
  { name: "short_circuit_mva", kind: "number", unit: "MVA" },
  { name: "ground_fault_ka", kind: "number", unit: "kA" },
  { name: "demand_kw", kind: "number", unit: "kW" },
  { name: "utilisation_pct", kind: "number", unit: "%" },
  { name: "snap_m", kind: "number", unit: "m" },
  { name: "others", kind: "lines" },
];
const COUNTED = ["buses", "lines", "transformers", "loads"];
const REPORT_LISTS = ["warnings", "skipped", "repaired", "assumed"];

export function Import({ file }) {
  const [asked, setAsked] = useState({ query: {}, profile: null, serial: 0 });
  const imported = useLoad(
    (signal) => {
      const body = new FormData();
      body.set("file", file);
      if (asked.profile) body.set("profile", asked.profile);
      return json("/imports", { method: "POST", body, query: asked.query, signal });
    },
    [asked.serial],
  );
  const optionsMayHelp = imported.error?.errors?.some(
    ({ code }) => code !== "imports.unknown_format",
  );
  const again = (query, profile) => setAsked({ query, profile, serial: asked.serial + 1 });
  return html`
    ${imported.value && html`<${Imported} study=${imported.value} filename=${file.name} />`}
    ${!imported.value && !imported.error && html`<${Loading} text=${t("web.upload.reading")} />`}
    <${Failure}
      error=${imported.error}
      retry=${!imported.error?.errors?.length && imported.retry}
    />
    <${Options} filename=${file.name} open=${optionsMayHelp || asked.serial} onSubmit=${again} />
  `;
}

function Imported({ study, filename }) {
  const [name, setName] = useState(study.name ?? filename.replace(/\.\w+$/, ""));
  const named = { ...study, name: name.trim() || null };
  const calculate = useAction(() => runStudy(JSON.stringify(named)));
  const lists = REPORT_LISTS.map((kind) => {
    const messages = (study.import_report?.[kind] ?? []).map((entry) => entry.message);
    return { kind, messages, count: messages.length };
  }).filter(({ count }) => count);
  const nameField = { kind: "text", label: t("web.upload.name") };
  const saveStudy = () => save(studyFile(named), `${name}.json`);
  return html`
    <section class="card">
      <h2>${t("web.upload.imported")}</h2>
      <dl class="quantities">
        ${COUNTED.map(
          (list) =>
            html`<div>
              <dt>${t(`web.upload.counts.${list}`)}</dt>
              <dd>${study.network?.[list]?.length ?? 0}</dd>
            </div>`,
        )}
      </dl>
      <${Field} id="name" field=${nameField} value=${name} onChange=${setName} />
      <${Notice}>${t(lists.length ? "web.upload.read_report" : "web.upload.clean")}<//>
      <${Failure} error=${calculate.error} />
      <div class="actions">
        <${ActionButton} class="primary" icon="run" action=${calculate}>${t("web.calculate")}<//>
        <button onClick=${saveStudy}><${Icon} name="download" />${t("web.upload.save")}</button>
      </div>
    </section>
    <${Notes} groups=${lists} open=${REPORT_LISTS} />
  `;
}

function Options({ filename, open, onSubmit }) {
  const [typed, setTyped] = useState(() => recall(`options.${filename}`, "sessionStorage") ?? {});
  const [profile, setProfile] = useState(null);
  const [faults, setFaults] = useState({});

  function change(name, value) {
    setTyped({ ...typed, [name]: value });
    remember(`options.${filename}`, { ...typed, [name]: value }, "sessionStorage");
  }

  function submit(event) {
    event.preventDefault();
    const read = readOptions(typed);
    setFaults(read.faults);
    if (Object.keys(read.faults).length) return;
    onSubmit(read.query, profile);
    scrollTo(0, 0);
  }

  return html`<details class="card" open=${Boolean(open)}>
    <summary><h2>${t("web.upload.options")}</h2></summary>
    <form class="stack" onSubmit=${submit}>
      <div class="fields">
        ${OPTIONS.map(
          (option) =>
            html`<${Field}
              id=${option.name}
              field=${described(option)}
              value=${typed[option.name]}
              fault=${faults[option.name]}
              onChange=${(value) => change(option.name, value)}
            />`,
        )}
        <div class="field full">
          <label for="own-profile">${t("web.upload.own_profile")}</label>
          <input id="own-profile" type="file" onChange=${(e) => setProfile(e.target.files[0])} />
        </div>
      </div>
      <div class="actions"><button>${t("web.upload.again")}</button></div>
    </form>
  </details>`;
}

function described({ values = [], ...option }) {
  return {
    ...option,
    label: t(`web.upload.fields.${option.name}.label`),
    note: t(`web.upload.fields.${option.name}.note`),
    choices: values.map((value) => ({ value, label: t(`web.upload.profiles.${value}`) })),
  };
}

function readOptions(typed) {
  const [query, faults] = [{}, {}];
  for (const option of OPTIONS) {
    const text = typed[option.name]?.trim();
    if (!text) continue;
    if (option.kind === "lines") {
      for (const line of text.split(/\s*\n\s*/)) {
        const [, name, value] = line.match(/^(\w+)\s*=\s*(.+)$/) ?? [];
        if (name) query[name] = value;
        else faults[option.name] = t("web.upload.fields.others.note");
      }
    } else {
      const { value, fault } =
        option.kind === "number" ? readNumber(text, option) : { value: text };
      if (fault) faults[option.name] = fault;
      else query[option.name] = value;
    }
  }
  return { query, faults };
}
