// Pages live after the "#", so a link to one needs nothing of the gateway or of a proxy in front of it.

/**
 * @typedef {{ page: "new" | "runs" | "run", id: string, query: URLSearchParams }} Route
 */

export const NEW_LINK = "#/";
export const RUNS_LINK = "#/runs";

/**
 * @param {string} id
 * @param {Record<string, string>} choices of the run's page
 */
export function runLink(id, choices = {}) {
  const search = new URLSearchParams(choices).toString();
  return `${RUNS_LINK}/${encodeURIComponent(id)}${search && `?${search}`}`;
}

/** @returns {Route} */
export function currentRoute() {
  const [path = "", search] = location.hash.split("?", 2);
  const query = new URLSearchParams(search);
  const id = path.startsWith(`${RUNS_LINK}/`) ? decode(path.slice(RUNS_LINK.length + 1)) : "";
  if (id) return { page: "run", id, query };
  return { page: path.startsWith(RUNS_LINK) ? "runs" : "new", id, query };
}

/** @param {string} link */
export function go(link) {
  location.hash = link;
}

/**
 * A typed link may hold a bare "%".
 * @param {string} text
 */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
