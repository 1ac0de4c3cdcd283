// A file from the user. A workbook or a study runs at once; anything else is imported first.

import { postStudy } from "../api.js";
import { go, useLoad, useTitle } from "../hooks.js";
import { html, useEffect, useRef, useState } from "../lib.js";
import { Failure, Icon, Loading, Notice } from "../widgets.js";
import { t } from "../words.js";
import { Import } from "./import.js";

// pandapower, GeoJSON and Esri JSON; a study has none of these at its top level.
const FOREIGN_JSON_KEYS = ["_module", "features", "layers", "type"];

// Taken by the screen when it opens, so that coming back to it posts nothing again.
let waiting = null;
const arrivals = new EventTarget();

function open(files) {
  if (!files.length) return;
  waiting = [...files];
  if (location.hash === "#/upload") arrivals.dispatchEvent(new Event("files"));
  else go("/upload");
}

/** Lets a file be dropped anywhere on the page. */
export function acceptDroppedFiles() {
  const mark = (isOver) => document.body.classList.toggle("dropping", isOver);
  const whenFiles = (handle) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    handle(event);
  };
  document.ondragover = whenFiles(() => mark(true));
  document.ondragleave = (event) => event.relatedTarget || mark(false);
  document.ondrop = whenFiles((event) => {
    mark(false);
    open(event.dataTransfer.files);
  });
}

export function FileButton({ children }) {
  const input = useRef();
  function chosen({ target }) {
    open(target.files);
    target.value = ""; // The same file, once corrected, must count as a change.
  }
  return html`
    <button onClick=${() => input.current.click()}><${Icon} name="upload" />${children}</button>
    <input ref=${input} id="file" type="file" hidden onChange=${chosen} />
  `;
}

async function isStudy(file) {
  if (/\.(xls[xm]?|ods|ya?ml)$/i.test(file.name)) return true;
  if (!/\.json$/i.test(file.name)) return false;
  try {
    const content = JSON.parse(await file.text());
    return !FOREIGN_JSON_KEYS.some((key) => key in content);
  } catch {
    return true; // The gateway says where the JSON is broken.
  }
}

export function UploadPage() {
  useTitle(t("web.home.file.title"));
  const [{ files, serial }, setUpload] = useState({ files: [], serial: 0 });
  useEffect(() => {
    const take = () => {
      const files = waiting ?? [];
      waiting = null;
      setUpload((last) => ({ files, serial: last.serial + 1 }));
    };
    take();
    arrivals.addEventListener("files", take);
    return () => arrivals.removeEventListener("files", take);
  }, []);
  const file = files.length === 1 && files[0];
  return html`<div class="page narrow">
    <header class="spread">
      <h1>${file ? file.name : t("web.home.file.title")}</h1>
      <${FileButton}>${t(file ? "web.upload.another" : "web.home.file.action")}<//>
    </header>
    ${files.length > 1 && html`<${Notice} tone="fail">${t("web.upload.one_file")}<//>`}
    ${
      file
        ? html`<${Received} key=${serial} file=${file} />`
        : html`<p class="empty">${t("web.home.file.text")}</p>`
    }
  </div>`;
}

function Received({ file }) {
  const reading = useLoad(
    async (signal) => {
      if (!(await isStudy(file))) return "import";
      const id = await postStudy(file);
      if (!signal.aborted) location.replace(`#/study/${id}`);
      return "posted";
    },
    [file.name],
  );
  if (reading.value === "import") return html`<${Import} file=${file} />`;
  if (!reading.error) return html`<${Loading} text=${t("web.upload.reading")} />`;
  const isFaulty = reading.error.errors?.length > 0;
  return html`
    <${Failure} error=${reading.error} retry=${!isFaulty && reading.retry} />
    ${isFaulty && html`<p class="empty">${t("web.upload.correct")}</p>`}
  `;
}
