// The page is one function of its state. Whoever changes state calls redraw().

let draw = () => {};
let due = false;

/** @param {() => void} page renders the whole page */
export function drawWith(page) {
  draw = page;
}

/** Renders once, after the current task's changes. */
export function redraw() {
  if (due) return;
  due = true;
  queueMicrotask(() => {
    due = false;
    draw();
  });
}
