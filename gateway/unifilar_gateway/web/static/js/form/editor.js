// The state of a form being filled in: what is typed, where the user is, and what is wrong.

import { useLayoutEffect, useState } from "../lib.js";
import { recall, remember } from "../storage.js";
import { form } from "../words.js";
import { fieldId, readField, rowsOf } from "./draft.js";

/** Every change is kept in the browser under `draft.<source>`, so that a reload loses nothing. */
export function useEditor(source, original) {
  const [changed, setChanged] = useState(() => recall(`draft.${source}`));
  const [saved, setSaved] = useState(true);
  const [faults, setFaults] = useState([]);
  const [removed, setRemoved] = useState(null);
  const [place, setPlace] = useState(
    () => recall(`place.${source}`, "sessionStorage") ?? { part: form.parts[0].name },
  );
  const draft = changed ?? original;

  useLayoutEffect(() => {
    if (place.focus) document.getElementById(place.focus)?.focus();
  }, [place]);

  function keep(next) {
    setChanged(next);
    setRemoved(null);
    setSaved(remember(`draft.${source}`, next));
  }

  /** `next` is `{part, row, focus}`: a part's name, the open row's key and an element's id. */
  function show(next) {
    setPlace(next);
    remember(`place.${source}`, { part: next.part, row: next.row }, "sessionStorage");
  }

  const keepRows = (part, rows) => keep({ ...draft, [part.name]: rows });
  const isAt = (row, name) => (fault) => fault.row?.key === row.key && fault.field === name;

  return {
    draft,
    isChanged: changed !== null,
    saved,
    place,
    show,
    faults,
    setFaults,
    faultAt: (row, name) => faults.find(isAt(row, name))?.message,

    type(part, row, field, text) {
      const edited = { ...row, values: { ...row.values, [field.name]: text } };
      keepRows(
        part,
        rowsOf(draft, part).map((other) => (other.key === row.key ? edited : other)),
      );
      setFaults(
        faults.filter((fault) => ![field.name, undefined].some((at) => isAt(row, at)(fault))),
      );
    },

    /** A number that cannot be read is pointed out at once; a blank waits for the run. */
    leave(part, row, field) {
      const { fault } = row.values[field.name]?.trim() ? readField(draft, row, field) : {};
      if (!fault || faults.some(isAt(row, field.name))) return;
      setFaults([...faults, { message: fault, part: part.name, row, field: field.name }]);
    },

    add(part, row) {
      keepRows(part, [...rowsOf(draft, part), row]);
      show({ part: part.name, row: row.key, focus: fieldId(row, part.fields[0].name) });
    },

    remove(part, row) {
      keepRows(
        part,
        rowsOf(draft, part).filter(({ key }) => key !== row.key),
      );
      setFaults(faults.filter((fault) => fault.row?.key !== row.key));
      setRemoved({ part: part.name, draft });
      show({ part: part.name, focus: "undo-removal" });
    },

    undoRemoval:
      removed?.part === place.part &&
      (() => {
        keep(removed.draft);
        setFaults([]);
      }),

    reset() {
      keep(null);
      setFaults([]);
      show({ part: form.parts[0].name });
    },
  };
}
