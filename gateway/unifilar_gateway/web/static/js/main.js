// The page's frame, and which screen each address shows.

import { ComparePage } from "./compare/page.js";
import { TextPage } from "./editor.js";
import { FormPage } from "./form/page.js";
import { HomePage } from "./home.js";
import { useRoute } from "./hooks.js";
import { KeyControl } from "./key.js";
import { html, render, useEffect, useLayoutEffect, useRef, useState } from "./lib.js";
import { ListPage } from "./list.js";
import { remember } from "./storage.js";
import { StudyPage } from "./study/page.js";
import { UploadPage, acceptDroppedFiles } from "./upload/page.js";
import { LANGUAGES, language, loadLanguage, preferredLanguage, t } from "./words.js";

const SCREENS = new Map([
  ["form", (source = "new") => html`<${FormPage} source=${source} />`],
  ["text", (id) => html`<${TextPage} id=${id} />`],
  ["upload", () => html`<${UploadPage} />`],
  ["studies", () => html`<${ListPage} />`],
  ["study", (id, tab = "summary") => html`<${StudyPage} id=${id} tab=${tab} />`],
  ["compare", (first, second) => html`<${ComparePage} ids=${[first, second]} />`],
]);

function App() {
  const [screen, ...details] = useRoute();
  const [, setShownLanguage] = useState(language);
  const main = useRef();
  const place = `${screen}/${details[0]}`;

  useEffect(acceptDroppedFiles, []);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    main.current.focus({ preventScroll: true });
  }, [place]);

  async function switchTo(code) {
    await loadLanguage(code);
    remember("language", code);
    setShownLanguage(code);
  }

  const current = (isCurrent) => (isCurrent ? "page" : null);
  return html`
    <header class="top">
      <a class="brand" href="#/"><img src="/static/logo.svg" alt="" />Unifilar</a>
      <nav aria-label=${t("web.nav.label")}>
        <a href="#/" aria-current=${current(!screen)}>${t("web.nav.new")}</a>
        <a href="#/studies" aria-current=${current(screen === "studies")}>${t("web.nav.list")}</a>
        <a href="/docs">API</a>
      </nav>
      <${KeyControl} />
      <div class="segments" role="group" aria-label=${t("web.nav.language")}>
        ${Object.entries(LANGUAGES).map(
          ([code, name]) =>
            html`<button
              lang=${code}
              aria-label=${name}
              aria-pressed=${code === language}
              onClick=${() => switchTo(code)}
            >
              ${code.toUpperCase()}
            </button>`,
        )}
      </div>
    </header>
    <main ref=${main} key=${place} tabindex="-1">
      ${SCREENS.get(screen)?.(...details) ?? html`<${HomePage} />`}
    </main>
  `;
}

await loadLanguage(preferredLanguage());
render(html`<${App} />`, document.body);
