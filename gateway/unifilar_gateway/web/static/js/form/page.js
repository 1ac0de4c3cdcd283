// The plant form: blank, holding the example, or holding a study to be changed.

import { json } from "../api.js";
import { useAction, useLoad, useTitle } from "../hooks.js";
import { html, useState } from "../lib.js";
import { runStudy } from "../revisions.js";
import {
  ActionButton,
  Confirm,
  Failure,
  Icon,
  Notice,
  Pending,
  Rich,
  SideNav,
} from "../widgets.js";
import { form, t } from "../words.js";
import { draftOf, fieldId, isFilled, partNamed, placeFault, plantOf, rowsOf } from "./draft.js";
import { useEditor } from "./editor.js";
import { Part, rowTitle } from "./part.js";
import { Sketch } from "./sketch.js";

const kindOf = (source) => (["new", "example"].includes(source) ? source : "change");

async function plantFrom(source, signal) {
  if (source === "new") return {};
  if (source === "example") {
    const { plant } = await (await fetch("/static/example.json", { signal })).json();
    return { ...plant, project: { ...plant.project, name: t("web.form.example_name") } };
  }
  const study = await json(`/studies/${source}/input`, { signal });
  if (!study.form_report) location.replace(`#/text/${source}`);
  return study.form_report?.form ?? {};
}

/** `source` is `new`, `example` or a study's id. */
export function FormPage({ source }) {
  useTitle(t(`web.form.titles.${kindOf(source)}`));
  const original = useLoad(async (signal) => draftOf(await plantFrom(source, signal)), [source]);
  if (!original.value) return html`<div class="page"><${Pending} ...${original} /></div>`;
  return html`<${Form} source=${source} original=${original.value} />`;
}

function Form({ source, original }) {
  const editor = useEditor(source, original);
  const [wasRefused, setRefused] = useState(false);
  const kind = kindOf(source);

  function refuse(faults) {
    editor.setFaults(faults);
    setRefused(true);
    editor.show(placeOf(faults[0], editor));
  }

  const calculate = useAction(async () => {
    const { plant, faults, rows } = plantOf(editor.draft);
    if (faults.length) return refuse(faults);
    try {
      await runStudy(JSON.stringify({ plant }), kind === "change" && { id: source });
    } catch (error) {
      if (!error.errors?.length) throw error;
      refuse(error.errors.map((fault) => placeFault(fault, editor.draft, rows)));
    }
  });

  return html`<div class="form-page">
    <header class="toolbar spread">
      <div>
        <h1>${t(`web.form.titles.${kind}`)}</h1>
        <p class="muted">${t(`web.form.leads.${kind}`)}</p>
      </div>
      <div class="actions">
        ${editor.isChanged && html`<${Reset} kind=${kind} editor=${editor} />`}
        <${ActionButton} class="primary" icon="run" action=${calculate}>${t("web.calculate")}<//>
      </div>
    </header>
    <${Steps} editor=${editor} />
    <div class="stack sheet">
      <${Failure} error=${calculate.error} />
      ${!editor.saved && html`<${Notice} tone="warn">${t("web.form.not_saved")}<//>`}
      ${wasRefused && editor.faults.length > 0 && html`<${Faults} editor=${editor} />`}
      <${Step} editor=${editor} calculate=${calculate} />
    </div>
    <aside class="card preview">
      <h2>${t("web.form.sketch.title")}</h2>
      <${Sketch} editor=${editor} />
    </aside>
  </div>`;
}

function placeOf(fault, editor) {
  const focus = fault.field ? fieldId(fault.row, fault.field) : "faults";
  return { part: fault.part ?? editor.place.part, row: fault.row?.key, focus };
}

function showPart(editor, part) {
  const [only, ...others] = rowsOf(editor.draft, part);
  editor.show({ part: part.name, row: others.length ? null : only?.key, focus: "part-title" });
  scrollTo(0, 0);
}

function Steps({ editor }) {
  return html`<${SideNav} label=${t("web.form.steps")} current=${editor.place.part}>
    ${form.parts.map((part, index) => {
      const isFaulty = editor.faults.some((fault) => fault.part === part.name);
      const filled = rowsOf(editor.draft, part).filter(isFilled).length;
      const state = isFaulty ? "fail" : filled ? "filled" : "blank";
      return html`<button
        aria-current=${part.name === editor.place.part ? "step" : null}
        onClick=${() => showPart(editor, part)}
      >
        <span class="mark ${state}" aria-hidden="true">${isFaulty ? "!" : index + 1}</span>
        ${part.label}<span class="unseen">, ${t(`web.form.states.${state}`)}</span>
        ${part.repeats && filled > 0 && html`<span class="count">${filled}</span>`}
      </button>`;
    })}
  <//>`;
}

function Step({ editor, calculate }) {
  const part = partNamed(editor.place.part) ?? form.parts[0];
  const index = form.parts.indexOf(part);
  const [before, after] = [form.parts[index - 1], form.parts[index + 1]];
  return html`<section class="card" key=${part.name}>
    <header>
      <h2 id="part-title" tabindex="-1">${part.label}</h2>
      <p class="muted">${part.note}</p>
    </header>
    ${
      editor.undoRemoval &&
      html`<${Notice}>
        ${t("web.form.removed")}${" "}
        <button id="undo-removal" class="link" onClick=${editor.undoRemoval}>
          ${t("web.form.restore")}
        </button>
      <//>`
    }
    <${Part} part=${part} editor=${editor} />
    <footer class="spread">
      ${
        before
          ? html`<button class="quiet" onClick=${() => showPart(editor, before)}>
              ${t("web.form.previous")}
            </button>`
          : html`<span />`
      }
      ${
        after
          ? html`<button onClick=${() => showPart(editor, after)}>
              ${t("web.form.next", { part: after.label })}
            </button>`
          : html`<${ActionButton} icon="run" action=${calculate}>${t("web.calculate")}<//>`
      }
    </footer>
  </section>`;
}

function Faults({ editor }) {
  return html`<div id="faults" tabindex="-1">
    <${Notice} tone="fail">
      <strong>${t("web.faults", { count: editor.faults.length })}</strong>
      <ul class="faults">
        ${editor.faults.map(
          (fault) =>
            html`<li>
              ${
                fault.part &&
                html`<button class="link" onClick=${() => editor.show(placeOf(fault, editor))}>
                    ${faultTitle(fault, editor.draft)}</button
                  >${": "}`
              }
              <${Rich} text=${fault.message} />
            </li>`,
        )}
      </ul>
    <//>
  </div>`;
}

function faultTitle(fault, draft) {
  const part = partNamed(fault.part);
  const index = rowsOf(draft, part).findIndex(({ key }) => key === fault.row?.key);
  const where = part.repeats && fault.row ? rowTitle(part, fault.row, index) : part.label;
  const field = part.fields.find(({ name }) => name === fault.field);
  return field ? `${where} › ${field.label}` : where;
}

function Reset({ kind, editor }) {
  const [isAsking, setAsking] = useState(false);
  const title = t(kind === "new" ? "web.form.empty" : "web.form.undo");
  const reset = useAction(editor.reset);
  return html`
    <button class="quiet" onClick=${() => setAsking(true)}>
      <${Icon} name="remove" />${title}
    </button>
    ${
      isAsking &&
      html`<${Confirm}
        title=${title}
        text=${t("web.form.reset_warning")}
        action=${reset}
        onClose=${() => setAsking(false)}
      />`
    }
  `;
}
