/** Of an even number of values, the higher of the middle two, so that it is always one of them. */
export function upperMedian(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
