// Light, dark or paper. Style sheets follow by themselves; canvases listen for "change" and paint again.
import { redraw } from "./redraw.js";

const KEY = "hiveline.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

class Appearance extends EventTarget {
  printing = false;

  get dark() {
    const chosen = localStorage.getItem(KEY);
    return !this.printing && (chosen ? chosen === "dark" : system.matches);
  }

  /** Choosing the system's own theme goes back to following the system. */
  toggle() {
    if (this.dark === system.matches) localStorage.setItem(KEY, this.dark ? "light" : "dark");
    else localStorage.removeItem(KEY);
    this.apply();
  }

  apply() {
    document.documentElement.dataset.theme = this.dark ? "dark" : "light";
    this.dispatchEvent(new Event("change"));
    redraw();
  }
}

export const appearance = new Appearance();

system.addEventListener("change", () => appearance.apply());
for (const type of ["beforeprint", "afterprint"]) {
  addEventListener(type, () => {
    appearance.printing = type === "beforeprint";
    appearance.apply();
  });
}

/**
 * A colour of styles/tokens.css in the current theme, in a form that a canvas accepts.
 * @param {string} token its name, without the leading dashes
 */
export function colour(token) {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${token})`;
  const resolved = getComputedStyle(probe).color;
  probe.remove();
  return resolved;
}
