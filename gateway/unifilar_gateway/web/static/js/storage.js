// What this browser remembers. Where storage is full or forbidden, it lasts until a reload.

const PREFIX = "unifilar.";
const unsaved = new Map();

export function recall(name, area = "localStorage") {
  if (unsaved.has(area + name)) return unsaved.get(area + name);
  try {
    return JSON.parse(window[area].getItem(PREFIX + name));
  } catch {
    return null;
  }
}

/** Keeps a value, or forgets it if it is null. Returns whether the browser allowed that. */
export function remember(name, value, area = "localStorage") {
  try {
    if (value === null) window[area].removeItem(PREFIX + name);
    else window[area].setItem(PREFIX + name, JSON.stringify(value));
    unsaved.delete(area + name);
    return true;
  } catch {
    unsaved.set(area + name, value);
    return false;
  }
}
