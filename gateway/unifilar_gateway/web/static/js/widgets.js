// Small pieces that every screen uses.

import { html, useLayoutEffect, useRef } from "./lib.js";
import { t } from "./words.js";

const RING = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z";
const ICONS = {
  pass: `${RING}M8 12.5l2.7 2.7L16 9.5`,
  fail: `${RING}M9 9l6 6M15 9l-6 6`,
  warn: "M12 4l9.5 16h-19zM12 10v4.5M12 17.3v.2",
  info: `${RING}M12 11v5.5M12 7.7v.2`,
  waiting: `${RING}M12 7v5l3 2`,
  form: "M6 3h12v18H6zM9 8h6M9 12h6M9 16h3",
  upload: "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4",
  download: "M12 4v12M7 11l5 5 5-5M4 16v4h16v-4",
  run: "M7 4.5v15l12-7.5z",
  edit: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  remove: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  add: "M12 5v14M5 12h14",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  close: "M6 6l12 12M18 6L6 18",
  compare: "M4 5h6v14H4zM14 5h6v14h-6z",
  key: "M8 11a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM11 12l9-8M16.5 7.5l2.5 3",
  down: "M6 9l6 6 6-6",
};
const TONES = { queued: "waiting", running: "waiting", failed: "warn", cancelled: "info" };

export function Icon({ name }) {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d=${ICONS[name]} />
  </svg>`;
}

export const toneOf = (status) => TONES[status] ?? (status === "succeeded" ? "pass" : status);

/** A verdict, or the status of a study, a section or a check. */
export function Badge({ status }) {
  return html`<span class="badge ${toneOf(status)}">
    <${Icon} name=${toneOf(status)} /><span>${t(`common.status.${status}`)}</span>
  </span>`;
}

/** A message, with the names that it quotes in backticks set off. It stays text. */
export function Rich({ text }) {
  return text.split(/`([^`]*)`/).map((piece, i) => (i % 2 ? html`<code>${piece}</code>` : piece));
}

export function Notice({ tone = "info", children }) {
  return html`<div class="notice ${tone}" role=${tone === "fail" ? "alert" : null}>
    <${Icon} name=${tone} />
    <div>${children}</div>
  </div>`;
}

/** A refusal with all its faults, or any other failure. */
export function Failure({ error, retry }) {
  if (!error) return null;
  const faults = error.errors ?? [];
  return html`<${Notice} tone="fail">
    ${
      faults.length
        ? html`<strong>${t("web.faults", { count: faults.length })}</strong>
            <ul class="faults">
              ${faults.map((fault) => html`<li><${Rich} text=${fault.message} /></li>`)}
            </ul>`
        : html`<${Rich} text=${error.message} />`
    }
    ${retry && html` <button class="link" onClick=${retry}>${t("web.retry")}</button>`}
  <//>`;
}

export function Loading({ text = t("web.loading") }) {
  return html`<p class="loading" role="status"><span class="spinner" />${text}</p>`;
}

/** What stands in for the value of `useLoad` until it is there. */
export function Pending({ error, retry }) {
  return error ? html`<${Failure} error=${error} retry=${retry} />` : html`<${Loading} />`;
}

/** A button for a `useAction`. It keeps the focus while it is busy, as a disabled one would not. */
export function ActionButton({ action, icon, children, ...rest }) {
  return html`<button type="button" aria-busy=${action.busy} onClick=${action.run} ...${rest}>
    ${action.busy ? html`<span class="spinner" />` : icon && html`<${Icon} name=${icon} />`}
    ${children}
  </button>`;
}

/** A modal dialog. Without `onClose`, it stays until it is answered. */
export function Dialog({ title, onClose, wide, children }) {
  const dialog = useRef();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current.showModal();
    return () => setTimeout(() => document.activeElement === document.body && opener.focus());
  }, []);
  const closed = onClose ?? ((event) => event.target.showModal());
  return html`<dialog ref=${dialog} class=${wide && "wide"} aria-label=${title} onClose=${closed}>
    <header class="spread">
      <h2>${title}</h2>
      ${
        onClose &&
        html`<button type="button" class="quiet" aria-label=${t("web.close")} onClick=${onClose}>
          <${Icon} name="close" />
        </button>`
      }
    </header>
    ${children}
  </dialog>`;
}

export function Confirm({ title, text, action, onClose }) {
  return html`<${Dialog} title=${title} onClose=${onClose}>
    <div class="stack">
      <p>${text}</p>
      <${Failure} error=${action.error} />
      <div class="actions">
        <${ActionButton} class="danger" action=${action} icon="remove">${title}<//>
        <button type="button" autofocus onClick=${onClose}>${t("web.keep")}</button>
      </div>
    </div>
  <//>`;
}

/** A column of steps or tabs. On a phone it is one row, which scrolls to the `current` one. */
export function SideNav({ label, current, children }) {
  const nav = useRef();
  useLayoutEffect(() => {
    nav.current.scrollLeft = (nav.current.querySelector("[aria-current]")?.offsetLeft ?? 0) - 48;
  }, [current]);
  return html`<nav ref=${nav} class="steps" aria-label=${label}>${children}</nav>`;
}

/** A table that scrolls sideways on a phone, by keyboard too. */
export function Scrolling({ label, children }) {
  return html`<div class="scrolling" role="region" aria-label=${label} tabindex="0">
    ${children}
  </div>`;
}
