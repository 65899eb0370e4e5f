// Where the seats go in the table's grid. Each has cells of its own, so nothing can cover another.

/** @typedef {[row: number, column: number]} Cell */
/** @typedef {{bottom: Cell, top: Cell, left: Cell[][], last: number}} Plan The left side from the bottom up, for 0 to 4 seats. */

// prettier-ignore
/** @type {{tall: Plan, wide: Plan}} `last` is the rightmost column in which a seat can start. */
const PLANS = {
  tall: {
    bottom: [18, 2], top: [1, 2], last: 3,
    left: [[], [[4, 1]], [[16, 1], [4, 1]], [[17, 1], [10, 1], [3, 1]], [[19, 1], [13, 1], [7, 1], [1, 1]]],
  },
  wide: {
    bottom: [5, 9], top: [1, 9], last: 17,
    left: [[], [[2, 1]], [[4, 1], [2, 1]], [[5, 4], [3, 1], [1, 4]], [[5, 5], [4, 1], [2, 1], [1, 5]]],
  },
};

/**
 * Clockwise from the bottom.
 * @type {(shape: keyof typeof PLANS, count: number) => Cell[]}
 */
export function cells(shape, count) {
  const { bottom, top, left, last } = PLANS[shape];
  const side = left[Math.floor((count - 1) / 2)] ?? [];
  /** @type {Cell[]} */
  const mirrored = side.map(([row, column]) => [row, last + 1 - column]);
  return [bottom, ...side, ...(count % 2 ? [] : [top]), ...mirrored.reverse()];
}
