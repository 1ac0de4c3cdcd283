// The reader's language: its texts, the plant form in it, and its numbers and dates.

import { recall } from "./storage.js";

export const LANGUAGES = { es: "Español", en: "English" };
const SIGNIFICANT_DIGITS = 4;

export let language;
export let form;
let texts;

export function preferredLanguage() {
  const asked = [recall("language"), ...navigator.languages.map((tag) => tag.slice(0, 2))];
  return asked.find((code) => code in LANGUAGES) ?? "es";
}

export async function loadLanguage(code) {
  ({ texts, form } = await (await fetch(`/words/${code}.json`)).json());
  language = document.documentElement.lang = code;
}

/** A text of the catalogues, with its {placeholders} filled. */
export function t(id, figures = {}) {
  if (!(id in texts)) throw new Error(`no text for ${id}`);
  return texts[id].replace(/\{(\w+)\}/g, (_, name) => figures[name]);
}

/** A number with all its digits, and the language's decimal mark. */
export function exactNumber(value) {
  return language === "es" ? String(value).replace(".", ",") : String(value);
}

/** A number as the report prints it. */
export function number(value) {
  const isLarge = Math.abs(value) >= 10 ** (SIGNIFICANT_DIGITS - 1);
  const rounded = isLarge ? Math.round(value) : Number(value.toPrecision(SIGNIFICANT_DIGITS));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9);
  return exactNumber(isExtreme ? value.toExponential(SIGNIFICANT_DIGITS - 1) : rounded);
}

export function quantity(value, unit) {
  return value === null || value === undefined ? "–" : `${number(value)}\u00a0${unit}`.trim();
}

export function dateTime(text) {
  return new Date(text).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
}

export const studyName = (study) => study.name || t("web.untitled");
