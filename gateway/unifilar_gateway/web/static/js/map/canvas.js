// The features on one Leaflet canvas. There is no background, so no tile server is needed.

import { t } from "../words.js";

const MOST_BUSES_DRAWN = 2000;
const STREET_ZOOM = 17;
const HIGHLIGHT = { color: "#111827", weight: 11, opacity: 0.35, radius: 10, interactive: false };

/** Leaflet is fetched only when a map is first opened. */
export const loadLeaflet = () => import("../../vendor/leaflet/leaflet.js");

export function drawMap(container, features, onSelect) {
  const { L } = window;
  const renderer = L.canvas({ padding: 0.5, tolerance: 5 });
  const map = L.map(container, {
    renderer,
    zoomControl: false,
    attributionControl: false,
    zoomSnap: 0.25,
    maxZoom: 22,
  });
  L.control
    .zoom({ zoomInTitle: t("web.map.zoom_in"), zoomOutTitle: t("web.map.zoom_out") })
    .addTo(map);
  L.control.scale({ imperial: false }).addTo(map);

  const drawn = drawable(features);
  const shapes = drawn.map((feature) =>
    Object.assign(shapeOf(feature, styleOf(feature, drawn)), { feature }),
  );
  const group = L.featureGroup(shapes).on("click", (event) =>
    onSelect(event.propagatedFrom.feature),
  );
  const showAll = () =>
    map.fitBounds(group.getBounds(), { padding: [24, 24], maxZoom: 19, animate: false });
  showAll();
  group.addTo(map);

  let highlight = null;
  return {
    showAll,
    colour(colourOf) {
      for (const shape of shapes) {
        const colour = colourOf(shape.feature);
        const isTransformer = shape.feature.properties.element === "transformer";
        shape.setStyle({ fillColor: colour, color: isTransformer ? "#1f2937" : colour });
      }
    },
    highlight(feature) {
      highlight?.remove();
      highlight = feature && shapeOf(feature, HIGHLIGHT).addTo(map).bringToBack();
    },
    zoomTo(feature) {
      const bounds = L.featureGroup([shapeOf(feature, {})]).getBounds();
      map.fitBounds(bounds, { padding: [40, 40], maxZoom: Math.max(map.getZoom(), STREET_ZOOM) });
    },
    remove: () => map.remove(),
  };
}

/** Lines below and transformers on top. Where buses would hide the lines, they are left out. */
function drawable(features) {
  const [lines, buses, transformers] = ["line", "bus", "transformer"].map((kind) =>
    features.filter(({ properties }) => properties.element === kind),
  );
  const showsBuses = buses.length <= MOST_BUSES_DRAWN || !lines.length;
  return [...lines, ...(showsBuses ? buses : []), ...transformers];
}

function styleOf({ properties }, drawn) {
  const scale = drawn.length > MOST_BUSES_DRAWN ? 0.6 : 1;
  if (properties.element === "line") return { weight: 3.5 * scale };
  const radius = properties.element === "bus" ? 3 : 6.5;
  return { radius: radius * scale, weight: 1.5 * scale, fillOpacity: 1 };
}

function shapeOf({ geometry: { type, coordinates } }, style) {
  const { L } = window;
  return type === "Point"
    ? L.circleMarker(L.GeoJSON.coordsToLatLng(coordinates), style)
    : L.polyline(L.GeoJSON.coordsToLatLngs(coordinates), style);
}
