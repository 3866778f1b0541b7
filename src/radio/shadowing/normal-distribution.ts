/** The standard normal distribution function, to 1.5e-7 (Abramowitz and Stegun, 7.1.26). */
export function normalCdf(z: number): number {
  const t = 1 / (1 + (0.3275911 * Math.abs(z)) / Math.SQRT2);
  const series = t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
  const tail = (series * Math.exp((-z * z) / 2)) / 2;
  return z > 0 ? 1 - tail : tail;
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** The middles of `count` equally likely slices of the standard normal distribution, in rising order. */
export function normalQuantiles(count: number): Float64Array {
  const quantiles = new Float64Array(count);
  // Newton's method, outwards from the middle, where each quantile is a good start for the next.
  for (let index = count >> 1, z = 0; index < count; index++) {
    for (let round = 0; round < 5; round++) z += ((index + 0.5) / count - normalCdf(z)) / normalDensity(z);
    quantiles[count - 1 - index] = -z;
    quantiles[index] = z;
  }
  return quantiles;
}

const widestZ = 5;
const stepsPerZ = 128;
const excesses = Float64Array.from({ length: 2 * widestZ * stepsPerZ + 2 }, (_, step) => {
  const z = step / stepsPerZ - widestZ;
  return Math.max(0, normalDensity(z) - z * normalCdf(-z));
});

/** The mean of max(0, Z − z) for a standard normal Z. */
export function normalExcess(z: number): number {
  if (z >= widestZ) return 0;
  if (z <= -widestZ) return -z;
  const position = (z + widestZ) * stepsPerZ;
  const step = position | 0;
  return excesses[step] + (position - step) * (excesses[step + 1] - excesses[step]);
}
