// What this browser remembers. Where storage is full or forbidden, the page goes on without it.

const PREFIX = "unifilar.";

export function recall(name, area = "localStorage") {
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
    return true;
  } catch {
    return false;
  }
}
