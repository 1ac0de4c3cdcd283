// The one-line diagram of a form that is still being filled in. It shows only what was typed, and
// dashes stand for what is yet to come. The report's diagram is drawn from the calculated study.

import { html } from "../lib.js";
import { t } from "../words.js";
import { isFilled, partNamed, rowsOf } from "./draft.js";
import { shownValue } from "./part.js";

const SLOT = 112;
const MARGIN = 28;
const LEAST_WIDTH = 340;
const LEAST_SCALE = 0.72;
const MOST_LETTERS = 16;
const [BUS_Y, BOARD_Y, LOAD_Y, HEIGHT] = [150, 350, 450, 496];

export function Sketch({ editor }) {
  const { draft } = editor;
  const boards = boardsOf(draft);
  const used = boards.reduce((sum, board) => sum + board.width, 0);
  const width = Math.max(LEAST_WIDTH, used + MARGIN);
  let left = MARGIN + (width - used - MARGIN) / 2;
  for (const board of boards) {
    board.feederXs = board.feeders.map((_, index) => left + index * SLOT);
    board.x = (board.feederXs[0] + board.feederXs.at(-1)) / 2;
    left += board.width;
  }
  const [first, last] = [boards[0].x, boards.at(-1).x];
  return html`<div class="sketch">
    <svg
      viewBox="0 0 ${width} ${HEIGHT}"
      style=${{ minWidth: `${width * LEAST_SCALE}px` }}
      role="img"
      aria-label=${t("web.form.sketch.title")}
    >
      <${Supply} editor=${editor} x=${(first + last) / 2} bus=${[first - 22, last + 22]} />
      ${boards.map((board) => html`<${Board} editor=${editor} board=${board} />`)}
    </svg>
  </div>`;
}

/** Each transformer with its feeders. A missing transformer or feeder is null. */
function boardsOf(draft) {
  const [transformers, feeders] = [draft.transformers ?? [], draft.feeders ?? []];
  const ownerOf = (feeder) =>
    transformers.find(({ key }) => key === feeder.values.transformer) ??
    (transformers.length === 1 ? transformers[0] : null);
  const needsBlank = !transformers.length || feeders.some((feeder) => !ownerOf(feeder));
  return [...transformers, ...(needsBlank ? [null] : [])].map((transformer) => {
    const own = feeders.filter((feeder) => ownerOf(feeder) === transformer);
    return { transformer, feeders: own.length ? own : [null], width: SLOT * (own.length || 1) };
  });
}

function reader(draft, partName, row) {
  const fields = partNamed(partName).fields;
  return (name) =>
    row &&
    shownValue(
      draft,
      row,
      fields.find((field) => field.name === name),
    );
}

const cable = (size, parallel) => (size && parallel ? `${parallel} × ${size}` : size);

function Supply({ editor, x, bus }) {
  const { draft } = editor;
  const [utility, service, insulation, grid] = [
    "utility",
    "medium_voltage",
    "insulation",
    "grounding",
  ].map((name) => rowsOf(draft, partNamed(name)).find(isFilled));
  const pole = reader(draft, "utility", utility);
  const line = reader(draft, "medium_voltage", service);
  const level = pole("short_circuit_mva") || pole("short_circuit_ka");
  return html`
    <${Element} editor=${editor} part="utility" row=${utility}>
      <circle cx=${x} cy="28" r="16" />
      <path d="M${x - 9} 28q4.5 -10 9 0t9 0M${x} 44v24" />
      <${Label}
        x=${x + 24}
        y=${20}
        lines=${[partNamed("utility").label, pole("voltage_kv"), level]}
      />
    <//>
    <${Element} editor=${editor} part="medium_voltage" row=${service}>
      <path d="M${x} 68V${BUS_Y}" />
      <path class="bus" d="M${bus[0]} ${BUS_Y}H${bus[1]}" />
      <${Device} x=${x} y=${84} type=${service?.values.main_device} />
      <${Label}
        x=${x + 10}
        y=${112}
        plain
        lines=${[line("service_length_m"), line("service_size")]}
      />
    <//>
    ${
      insulation &&
      html`<${Element} editor=${editor} part="insulation" row=${insulation}>
        <path d="M${x} 60h-32v10M${x - 32} 92v8" />
        <rect x=${x - 38} y="70" width="12" height="22" />
        <path d="M${x - 32} 73v14m-3 -5l3 5l3 -5" />
        <${Earth} x=${x - 32} y=${100} />
      <//>`
    }
    ${
      grid &&
      html`<${Element} editor=${editor} part="grounding" row=${grid}>
        <path d="M14 12h36v24h-36zM26 12v24M38 12v24M14 24h36M32 36v8" />
        <${Earth} x=${32} y=${44} />
      <//>`
    }
  `;
}

function Board({ editor, board: { transformer: row, feeders, feederXs, x } }) {
  const { draft } = editor;
  const value = reader(draft, "transformers", row);
  const rating = [value("id") || t("web.form.rows.transformers.noun"), value("rating_kva")];
  const trunk = [value("trunk_length_m"), cable(value("trunk_size"), value("trunk_parallel"))];
  return html`
    <${Element} editor=${editor} part="transformers" row=${row}>
      <path d="M${x} ${BUS_Y}V219M${x} 265V${BOARD_Y}" />
      <circle cx=${x} cy="233" r="14" />
      <circle cx=${x} cy="251" r="14" />
      <path class="bus" d="M${feederXs[0] - 22} ${BOARD_Y}H${feederXs.at(-1) + 22}" />
      <${Device} x=${x} y=${170} type=${deviceOn(draft, "primary", row)} />
      <${Device} x=${x} y=${330} type=${deviceOn(draft, "switchboard", row)} />
      <${Label}
        x=${x + 10}
        y=${192}
        plain
        lines=${[value("cable_length_m"), value("cable_size")]}
      />
      <${Label} x=${x + 21} y=${233} lines=${[...rating, value("secondary_v")]} />
      <${Label} x=${x + 10} y=${294} plain lines=${trunk} />
    <//>
    ${feeders.map((feeder, i) => html`<${Feeder} editor=${editor} row=${feeder} x=${feederXs[i]} />`)}
  `;
}

function Feeder({ editor, row, x }) {
  const value = reader(editor.draft, "feeders", row);
  const route = [value("length_m"), cable(value("size"), value("parallel"))];
  const name = value("id") || t("web.form.rows.feeders.noun");
  return html`<${Element} editor=${editor} part="feeders" row=${row}>
    <path d="M${x} ${BOARD_Y}V${LOAD_Y - 14}" />
    <path class="solid" d="M${x - 7} ${LOAD_Y - 14}h14l-7 14z" />
    <${Device} x=${x} y=${372} type=${deviceOn(editor.draft, "feeder", row)} />
    <${Label} x=${x + 10} y=${400} plain lines=${route} />
    <${Label}
      x=${x - 12}
      y=${LOAD_Y + 18}
      lines=${[name, value("power_kw") || value("power_kva")]}
    />
  <//>`;
}

function deviceOn(draft, position, row) {
  const peers = draft[position === "feeder" ? "feeders" : "transformers"];
  const device = draft.devices?.find(
    ({ values }) =>
      row &&
      values.position === position &&
      (values.element ? values.element === row.key : peers.length === 1),
  );
  return device && (device.values.type || "undecided");
}

/** A click on it opens its fields. The form's own steps do the same for the keyboard. */
function Element({ editor, part, row, children }) {
  const { place } = editor;
  const isCurrent = place.part === part && (!place.row || place.row === row?.key);
  return html`<g
    class="element ${row ? "" : "absent"} ${isCurrent ? "current" : ""}"
    onClick=${() => editor.show({ part, row: row?.key, focus: "part-title" })}
  >
    ${children}
  </g>`;
}

function Device({ x, y, type }) {
  if (!type || type === "none") return null;
  if (type !== "fuse") return html`<rect x=${x - 6} y=${y - 6} width="12" height="12" />`;
  return html`<rect x=${x - 4.5} y=${y - 10} width="9" height="20" /><path
      d="M${x} ${y - 10}v20"
    />`;
}

function Earth({ x, y }) {
  return html`<path d="M${x - 9} ${y}h18M${x - 6} ${y + 4}h12M${x - 2.5} ${y + 8}h5" />`;
}

/** Lines of text, the first a name unless `plain`. */
function Label({ x, y, lines, plain }) {
  const short = (text) =>
    text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS - 1)}…` : text;
  return lines
    .filter(Boolean)
    .map(
      (text, i) =>
        html`<text x=${x} y=${y + 14 * i} class=${!plain && !i && "name"}>${short(text)}</text>`,
    );
}
