// Waiting for the gateway, and moving between screens.

import { useEffect, useLayoutEffect, useState } from "./lib.js";
import { language } from "./words.js";

/** Runs `load(signal)` again whenever the inputs or the language change. */
export function useLoad(load, inputs) {
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState({});
  const asked = JSON.stringify([...inputs, language, attempt]);
  useEffect(() => {
    const stop = new AbortController();
    const settle = (found) => stop.signal.aborted || setOutcome({ ...found, asked });
    load(stop.signal).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => stop.abort();
  }, [asked]);
  return { ...(outcome.asked === asked && outcome), retry: () => setAttempt(attempt + 1) };
}

/** Something that the user starts: whether it is under way, and why it failed. */
export function useAction(act) {
  const [state, setState] = useState({ busy: false, error: null });
  async function run(...inputs) {
    if (state.busy) return;
    setState({ busy: true, error: null });
    try {
      await act(...inputs);
      setState({ busy: false, error: null });
    } catch (error) {
      setState({ busy: false, error });
    }
  }
  return { ...state, run };
}

/** The address after `#/`, in pieces. */
export function useRoute() {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const update = () => setHash(location.hash);
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return hash.match(/[\w-]+/g) ?? [];
}

export function go(path) {
  location.hash = path;
}

export function useTitle(title) {
  useEffect(() => {
    document.title = `${title} · Unifilar`;
  }, [title]);
}
