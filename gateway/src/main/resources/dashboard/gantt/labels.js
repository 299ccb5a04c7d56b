/**
 * Writes text, cut short with an ellipsis where it is wider than its room.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} room in pixels
 */
export function writeWithin(pen, text, x, y, room) {
  const { width } = pen.measureText(text);
  if (width <= room) {
    pen.fillText(text, x, y);
    return;
  }
  const letters = [...text];
  for (let kept = Math.floor((letters.length * room) / width); kept >= 3; kept--) {
    const short = `${letters.slice(0, kept).join("").trimEnd()}…`;
    if (pen.measureText(short).width <= room) {
      pen.fillText(short, x, y);
      return;
    }
  }
}
