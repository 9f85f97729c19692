export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Label extends Box {
  text: string;
  anchor: "start" | "end";
}

export const LABEL_SIZE = 12;
const CLEARANCE = 6;

/** At least the width of the text in any usual sans-serif font. */
export function textWidth(text: string, size: number): number {
  const ems = [...text].map((character) =>
    /[ijlI .,:;'|!]/.test(character)
      ? 0.36
      : /[a-ln-vx-z0-9]/.test(character)
        ? 0.66
        : /[A-LN-VX-Z]/.test(character)
          ? 0.82
          : 1.25,
  );
  return size * ems.reduce((sum, em) => sum + em, 0);
}

const overlap = (a: Box, b: Box): number =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/** Puts each text at the corner of its point where it covers least of the others, and of equals where it stays inside. */
export function placeLabels(points: { x: number; y: number; text: string }[], frame: Box): Label[] {
  const taken: Box[] = points.map(({ x, y }) => ({ left: x - 4, right: x + 4, top: y - 4, bottom: y + 4 }));
  return points.map(({ x, y, text }) => {
    const width = textWidth(text, LABEL_SIZE);
    const corners = [y - CLEARANCE - LABEL_SIZE, y + CLEARANCE].flatMap((top): Label[] => [
      { text, anchor: "start", left: x + CLEARANCE, right: x + CLEARANCE + width, top, bottom: top + LABEL_SIZE },
      { text, anchor: "end", left: x - CLEARANCE - width, right: x - CLEARANCE, top, bottom: top + LABEL_SIZE },
    ]);
    const outside = (label: Box) => Math.max(0, frame.left - label.left, label.right - frame.right);
    const harm = (label: Box) => taken.reduce((sum, box) => sum + overlap(label, box), outside(label) / 4);
    const best = corners.reduce((a, b) => (harm(b) < harm(a) ? b : a));
    taken.push(best);
    return best;
  });
}
