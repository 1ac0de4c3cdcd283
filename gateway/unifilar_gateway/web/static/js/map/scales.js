// What the map can be coloured by, and the colour of each value.

import { number } from "../words.js";

// From blue to red, which the common kinds of colour blindness can still tell apart.
const COLOURS = ["#2166ac", "#4aa3c7", "#d9b310", "#ec7014", "#b2182b"];
export const NO_VALUE = "#a3adb8";
export const WORST_LAST = [NO_VALUE, ...COLOURS];

/** `breaks` are the bounds between colours; without them, the values' range is divided. */
export const MEASURES = [
  { name: "drop_pct", unit: "%", breaks: [1, 2, 3, 5] },
  { name: "loading_pct", unit: "%", breaks: [25, 50, 80, 100] },
  { name: "fault_three_phase_a", unit: "A" },
  { name: "least_ground_fault_a", unit: "A", lowIsWorse: true },
];

/** A feature's value; null where it has none, or no supply. */
export function valueOf({ properties }, measure) {
  return properties.energized === false ? null : (properties[measure.name] ?? null);
}

export function scaleOf(measure, features) {
  const breaks = measure.breaks ?? breaksOf(features.map((feature) => valueOf(feature, measure)));
  const colours = (measure.lowIsWorse ? [...COLOURS].reverse() : COLOURS).slice(
    0,
    breaks.length + 1,
  );
  return {
    colourOf: (value) =>
      value === null ? NO_VALUE : colours[breaks.filter((bound) => value > bound).length],
    legend: colours.map((colour, i) => ({ colour, label: rangeText(breaks[i - 1], breaks[i]) })),
  };
}

// Fault currents fall steeply from the source, so equal ratios show more than equal steps.
function breaksOf(values) {
  const positive = values.filter((value) => value > 0).sort((a, b) => a - b);
  const [least, most] = [positive[0] ?? 1, positive.at(-1) ?? 1];
  const bounds = COLOURS.slice(1).map(
    (_, i) => least * (most / least) ** ((i + 1) / COLOURS.length),
  );
  return [...new Set(bounds.map((bound) => Number(bound.toPrecision(2))))];
}

function rangeText(low, high) {
  if (low === undefined) return `≤ ${number(high)}`;
  return high === undefined ? `> ${number(low)}` : `${number(low)} – ${number(high)}`;
}
