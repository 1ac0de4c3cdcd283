// The network on a map, coloured by voltage drop, loading or fault level.

import { json } from "../api.js";
import { useLoad } from "../hooks.js";
import { html, useLayoutEffect, useMemo, useRef, useState } from "../lib.js";
import { Badge, Pending, Rich } from "../widgets.js";
import { quantity, t } from "../words.js";
import { drawMap, loadLeaflet } from "./canvas.js";
import { MEASURES, NO_VALUE, WORST_LAST, scaleOf, valueOf } from "./scales.js";

const WORST_LISTED = 8;
const DETAILS = {
  nominal_kv: "kV",
  length_m: "m",
  rating_kva: "kVA",
  voltage_pu: "pu",
  drop_pct: "%",
  current_a: "A",
  loading_pct: "%",
  fault_three_phase_a: "A",
  fault_line_to_ground_a: "A",
  least_ground_fault_a: "A",
};

export function MapTab({ study }) {
  const loading = useLoad(
    async (signal) => {
      const layers = json(`/studies/${study.id}/results.geojson`, { signal });
      return (await Promise.all([layers, loadLeaflet()]))[0].features;
    },
    [study.id],
  );
  if (!loading.value) return html`<${Pending} ...${loading} />`;
  return html`<${NetworkMap} all=${loading.value} />`;
}

function NetworkMap({ all }) {
  const features = useMemo(() => all.filter((feature) => feature.geometry), [all]);
  const measures = useMemo(
    () => MEASURES.filter((measure) => features.some((f) => valueOf(f, measure) !== null)),
    [features],
  );
  const [measure, setMeasure] = useState(measures[0] ?? MEASURES[0]);
  const [selected, setSelected] = useState(null);
  const scale = useMemo(() => scaleOf(measure, features), [measure, features]);
  const [container, map] = [useRef(), useRef()];

  useLayoutEffect(() => {
    map.current = drawMap(container.current, features, setSelected);
    return map.current.remove;
  }, [features]);
  useLayoutEffect(
    () => map.current.colour((f) => scale.colourOf(valueOf(f, measure)), WORST_LAST),
    [scale],
  );
  useLayoutEffect(() => map.current.highlight(selected), [selected]);

  function visit(feature) {
    setSelected(feature);
    map.current.zoomTo(feature);
  }

  const legend = [...scale.legend, { colour: NO_VALUE, label: t("web.map.no_value") }];
  return html`<section class="card">
    <div class="spread">
      <div class="segments" role="group" aria-label=${t("web.map.colour_by")}>
        ${measures.map(
          (option) =>
            html`<button aria-pressed=${option === measure} onClick=${() => setMeasure(option)}>
              ${t(`web.map.fields.${option.name}`)}
            </button>`,
        )}
      </div>
      <button class="quiet" onClick=${() => map.current.showAll()}>${t("web.map.show_all")}</button>
    </div>
    <div class="map-layout">
      <div class="stack tight">
        <div class="map" ref=${container} role="application" aria-label=${t("web.map.label")} />
        <ul class="legend">
          <li><strong>${t(`web.map.fields.${measure.name}`)} (${measure.unit})</strong></li>
          ${legend.map(({ colour, label }) => html`<li><${Swatch} colour=${colour} />${label}</li>`)}
        </ul>
        ${
          features.length < all.length &&
          html`<p class="note">
            ${t("web.map.unplaced", { count: all.length - features.length })}
          </p>`
        }
      </div>
      <div class="stack">
        <${Worst} features=${features} measure=${measure} scale=${scale} onSelect=${visit} />
        <div class="stack tight selected" aria-live="polite">
          ${
            selected
              ? html`<${Details} ...${selected} />`
              : html`<p class="muted">${t("web.map.hint")}</p>`
          }
        </div>
      </div>
    </div>
  </section>`;
}

function Swatch({ colour }) {
  return html`<span class="swatch" style=${{ background: colour }} />`;
}

function titleOf({ element, name, id }, fit = String) {
  return `${t(`web.map.elements.${element}`)} ${fit(name ?? id)}`;
}

// The ids of a GIS are long, and differ at the end.
const shortened = (name) => (name.length > 12 ? `…${name.slice(-8)}` : name);

/** The worst elements by name, which also makes the map usable without a mouse. */
function Worst({ features, measure, scale, onSelect }) {
  const worst = useMemo(() => {
    const valued = features.filter((feature) => valueOf(feature, measure) !== null);
    const branches = valued.filter(({ properties }) => properties.element !== "bus");
    const sign = measure.lowIsWorse ? 1 : -1;
    return (branches.length ? branches : valued)
      .sort((a, b) => sign * (valueOf(a, measure) - valueOf(b, measure)))
      .slice(0, WORST_LISTED);
  }, [features, measure]);
  return html`<div class="worst">
    <h3>${t(measure.lowIsWorse ? "web.map.lowest" : "web.map.highest")}</h3>
    ${worst.map(
      (feature) =>
        html`<button onClick=${() => onSelect(feature)}>
          <${Swatch} colour=${scale.colourOf(valueOf(feature, measure))} />
          <span>${titleOf(feature.properties, shortened)}</span>
          <strong>${quantity(valueOf(feature, measure), measure.unit)}</strong>
        </button>`,
    )}
  </div>`;
}

function Details({ properties }) {
  const known = Object.entries(DETAILS).filter(([name]) => typeof properties[name] === "number");
  return html`
    <h3>${titleOf(properties)}</h3>
    <dl>
      ${known.map(
        ([name, unit]) =>
          html`<div>
            <dt>${t(`web.map.fields.${name}`)}</dt>
            <dd>${quantity(properties[name], unit)}</dd>
          </div>`,
      )}
    </dl>
    ${properties.element !== "bus" && html`<p class="note">${t("web.map.far_end")}</p>`}
    ${
      properties.check_status &&
      html`<p>
        <${Badge} status=${properties.check_status} /> <${Rich} text=${properties.check_message} />
      </p>`
    }
  `;
}
