/**
 * Waits, and goes on waiting while the tab is hidden: a tab that nobody looks at should cost the gateway nothing.
 * @param {number} millis
 */
export async function pause(millis) {
  await new Promise((resolve) => setTimeout(resolve, millis));
  while (document.hidden) {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}
