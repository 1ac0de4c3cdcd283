// The features on one Leaflet canvas. There is no background, so no tile server is needed.
//
// All the lines of one colour are a single shape, joined end to end. Ten thousand lines then take
// a few strokes, and Leaflet can simplify them when they are seen from afar.

import { t } from "../words.js";

const MOST_BUSES_DRAWN = 2000;
const STREET_ZOOM = 17;
const REACH_PX = 14;
const HIGHLIGHT = { color: "#111827", weight: 11, opacity: 0.35, radius: 10 };

let L;

/** Leaflet is fetched only when a map is first opened. */
export async function loadLeaflet() {
  await import("../../vendor/leaflet/leaflet.js");
  L = window.L;
}

export function drawMap(container, features, onSelect) {
  const map = L.map(container, {
    renderer: L.canvas({ padding: 0.3 }),
    zoomControl: false,
    attributionControl: false,
    zoomSnap: 0.25,
    maxZoom: 22,
  });
  const titles = { zoomInTitle: t("web.map.zoom_in"), zoomOutTitle: t("web.map.zoom_out") };
  L.control.zoom(titles).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);

  const [lines, buses, transformers] = ["line", "bus", "transformer"].map((kind) =>
    features.filter(({ properties }) => properties.element === kind),
  );
  const isCrowded = buses.length > MOST_BUSES_DRAWN && lines.length > 0;
  const points = [...(isCrowded ? [] : buses), ...transformers];
  const size = isCrowded ? 0.6 : 1;
  const [network, highlight] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  const bounds = L.latLngBounds(features.flatMap(placesOf));
  const showAll = () => map.fitBounds(bounds, { padding: [24, 24], maxZoom: 19, animate: false });
  showAll();
  map.on("click", ({ layerPoint }) => onSelect(nearest(map, [...lines, ...points], layerPoint)));

  return {
    showAll,
    /** The last of `colours` is drawn on top. */
    colour(colourOf, colours) {
      network.clearLayers();
      for (const color of colours) {
        const paths = joined(lines.filter((line) => colourOf(line) === color));
        L.polyline(paths, { color, weight: 3.5 * size, interactive: false }).addTo(network);
      }
      for (const point of points) {
        const [fillColor, isBus] = [colourOf(point), point.properties.element === "bus"];
        const style = { fillColor, fillOpacity: 1, color: "#1f2937", weight: 1.5 * size };
        shapeOf(point, { ...style, stroke: !isBus, radius: (isBus ? 3.5 : 6.5) * size }).addTo(
          network,
        );
      }
    },
    highlight(feature) {
      highlight.clearLayers();
      if (feature) shapeOf(feature, HIGHLIGHT).addTo(highlight).bringToBack();
    },
    zoomTo(feature) {
      const maxZoom = Math.max(map.getZoom(), STREET_ZOOM);
      map.fitBounds(placesOf(feature), { padding: [40, 40], maxZoom, animate: false });
    },
    remove: () => map.remove(),
  };
}

function placesOf({ geometry: { type, coordinates } }) {
  return L.GeoJSON.coordsToLatLngs(type === "Point" ? [coordinates] : coordinates);
}

function shapeOf(feature, style) {
  const [places, options] = [placesOf(feature), { ...style, interactive: false }];
  return places.length === 1 ? L.circleMarker(places[0], options) : L.polyline(places, options);
}

/** Paths that cover the lines: a line that starts where a path ends continues it. */
function joined(lines) {
  const [paths, byEnd] = [[], new Map()];
  for (const line of lines) {
    const [start, end] = [0, -1].map((index) => String(line.geometry.coordinates.at(index)));
    const path = byEnd.get(start) ?? [];
    if (!byEnd.delete(start)) paths.push(path);
    path.push(...placesOf(line));
    byEnd.set(end, path);
  }
  return paths;
}

/** The feature at a click, or null. A point wins over the line that it stands on. */
function nearest(map, features, click) {
  let best = { feature: null, distance: REACH_PX };
  for (const feature of features) {
    const corners = placesOf(feature).map((place) => map.latLngToLayerPoint(place));
    const bonus = corners.length === 1 ? REACH_PX / 3 : 0;
    corners.forEach((corner, i) => {
      const next = corners[i + 1] ?? corner;
      const distance = L.LineUtil.pointToSegmentDistance(click, corner, next) - bonus;
      if (distance <= best.distance) best = { feature, distance };
    });
  }
  return best.feature;
}
