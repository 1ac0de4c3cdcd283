// Requests to the gateway. The key travels in a header, never in a URL.

import { askForKey, currentKey } from "./key.js";
import { language, t } from "./words.js";

const RECONNECT_MS = 1500;

/** A problem document. Its `status` is 0 if the gateway did not answer. */
export class Problem extends Error {
  constructor({ status, detail, errors = [] }) {
    super(detail);
    Object.assign(this, { status, errors });
  }
}

export async function request(path, { query = {}, ...options } = {}) {
  const url = `/v1${path}?${new URLSearchParams({ lang: language, ...query })}`;
  for (;;) {
    const key = currentKey();
    const headers = key ? { Authorization: `Bearer ${key}` } : {};
    const response = await fetch(url, { ...options, headers }).catch((error) => {
      throw options.signal?.aborted ? error : new Problem({ status: 0, detail: t("web.offline") });
    });
    if (response.ok) return response;
    if (response.status !== 401) throw await problemOf(response);
    if (key === currentKey()) await askForKey({ refused: Boolean(key) });
  }
}

async function problemOf(response) {
  const { status } = response;
  const fallback = { status, detail: t("web.unexpected_answer", { status }) };
  return new Problem({ ...fallback, ...(await response.json().catch(() => ({}))) });
}

export async function json(path, options) {
  return (await request(path, options)).json();
}

/** Posts a study's text or file, and returns its id. */
export async function postStudy(body) {
  return (await json("/studies", { method: "POST", body })).id;
}

export function save(blob, filename) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function download(path, filename) {
  save(await (await request(path)).blob(), filename);
}

export const hasEnded = (study) => !["queued", "running"].includes(study.status);

/** Reports each state of a study until it ends, and outlasts a restart of the gateway. */
export async function follow(id, { onState, onInterrupted, signal }) {
  while (!signal.aborted) {
    try {
      for await (const state of events(await request(`/studies/${id}/events`, { signal }))) {
        onState(state);
        if (hasEnded(state)) return;
      }
    } catch (error) {
      if ([403, 404].includes(error.status)) throw error;
      onInterrupted();
    }
    await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
  }
}

// EventSource cannot send a header, so the stream is read here.
async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (pending + read.value).split("\n");
    pending = lines.pop();
    for (const line of lines) if (line.startsWith("data: ")) yield JSON.parse(line.slice(6));
  }
}
