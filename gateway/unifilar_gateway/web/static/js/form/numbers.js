// Numbers as people type them: with a decimal comma or point, groups of thousands, or their unit.

import { exactNumber, t } from "../words.js";

// 1.250 is 1250 in Ecuador and 1.25 in Mexico, and both write Spanish. It is never guessed.
const AMBIGUOUS = /^([+-]?[1-9]\d{0,2})([.,])(\d{3})$/;
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** `{value}`, or `{fault}` with the reason in words. */
export function readNumber(typed, { kind, unit }) {
  let text = typed.trim().replace("−", "-");
  if (unit && text.endsWith(unit)) text = text.slice(0, -unit.length).trim();
  const [, whole, mark, rest] = text.match(AMBIGUOUS) ?? [];
  if (whole) {
    const decimal = rest.endsWith("0") ? text.replace(/[.,]?0+$/, "") : `${text}0`;
    return { fault: t("web.form.ambiguous", { thousands: text.replace(mark, ""), decimal }) };
  }
  const value = valueOf(text);
  if (!Number.isFinite(value)) return { fault: t("web.form.not_a_number") };
  if (kind === "integer" && !Number.isInteger(value)) return { fault: t("web.form.not_whole") };
  return { value };
}

function valueOf(text) {
  if (PLAIN.test(text)) return Number(text.replace(",", "."));
  const [, whole, separator, decimals = "0"] = text.match(GROUPED) ?? [];
  return whole ? Number(`${whole.replaceAll(separator, "")}.${decimals}`) : NaN;
}

/** The text that `readNumber` reads back as this value. */
export function writeNumber(value) {
  const text = exactNumber(value);
  return AMBIGUOUS.test(text) ? `${text}0` : text;
}
