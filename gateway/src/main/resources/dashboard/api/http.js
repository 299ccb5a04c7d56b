// Every call to the gateway. The token travels in a header only: never in a URL, and never in a cookie.
import { Problem } from "./problem.js";

const TOKEN_KEY = "hiveline.token";

export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY) ?? localStorage.getItem(TOKEN_KEY),

  /**
   * @param {string} value
   * @param {boolean} lasting whether it outlives the tab
   */
  keep(value, lasting) {
    token.forget();
    (lasting ? localStorage : sessionStorage).setItem(TOKEN_KEY, value);
  },

  forget() {
    sessionStorage.removeItem(TOKEN_KEY);
    localStorage.removeItem(TOKEN_KEY);
  },
};

/**
 * @param {string} path below v1/; relative, so that a proxy may serve the gateway under a prefix
 * @param {RequestInit} init
 * @param {string | null} bearer
 * @throws {Problem}
 */
export async function call(path, init = {}, bearer = token.get()) {
  const headers = new Headers(init.headers);
  if (bearer) headers.set("Authorization", `Bearer ${bearer}`);
  const response = await fetch(`v1/${path}`, { ...init, headers, cache: "no-store" }).catch((error) => {
    throw Problem.of(error);
  });
  if (response.ok) return response;
  throw new Problem(response.status, await response.json().catch(() => ({})));
}
