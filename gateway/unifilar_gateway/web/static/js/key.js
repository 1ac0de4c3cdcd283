// The caller's key, and the dialog that asks for it when the gateway does.

import { html, useState } from "./lib.js";
import { recall, remember } from "./storage.js";
import { Dialog, Icon, Notice, Rich } from "./widgets.js";
import { t } from "./words.js";

let key = recall("key", "sessionStorage") ?? recall("key");
let answer = null;
let showQuestion;

export const currentKey = () => key;

/** Resolves once a key has been typed. Requests that are refused together share one question. */
export function askForKey({ refused }) {
  answer ??= new Promise((resolve) => showQuestion({ refused, resolve }));
  return answer;
}

function forgetKey() {
  remember("key", null, "sessionStorage");
  remember("key", null);
}

export function KeyControl() {
  const [question, setQuestion] = useState(null);
  showQuestion = setQuestion;

  function submit(event) {
    event.preventDefault();
    const fields = new FormData(event.target);
    key = fields.get("key").trim();
    forgetKey();
    remember("key", key, fields.has("keep") ? "localStorage" : "sessionStorage");
    answer = null;
    setQuestion(null);
    question.resolve();
  }

  function signOut() {
    forgetKey();
    location.reload();
  }

  if (!question) {
    return key && html`<button class="quiet" onClick=${signOut}>${t("web.key.forget")}</button>`;
  }
  return html`
    <${Dialog} title=${t("web.key.title")}>
      <form class="stack" onSubmit=${submit}>
        <p><${Rich} text=${t("web.key.why")} /></p>
        ${question.refused && html`<${Notice} tone="fail">${t("web.key.refused")}<//>`}
        <div class="field">
          <label for="key">${t("web.key.label")}</label>
          <input id="key" name="key" type="password" required pattern=" *[!-~]+ *" autofocus />
        </div>
        <label class="tick"><input type="checkbox" name="keep" />${t("web.key.keep")}</label>
        <button class="primary"><${Icon} name="key" />${t("web.key.enter")}</button>
      </form>
    <//>
  `;
}
