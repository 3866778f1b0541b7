import type { Estimate } from '../../schemas/check.ts';

export function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function estimate(samples: number[]): Estimate {
  const mean = meanOf(samples);
  const freedom = samples.length - 1;
  const variance = samples.reduce((sum, value) => sum + (value - mean) ** 2, 0) / freedom;
  return { mean, margin: student975(freedom) * Math.sqrt(variance / samples.length) };
}

/** Samples whose mean is the ratio of two means, and whose spread is that ratio's to first order. */
export function ratioSamples(numerators: number[], denominators: number[]): number[] {
  const scale = meanOf(denominators) || 1;
  const ratio = meanOf(numerators) / scale;
  return numerators.map((value, index) => ratio + (value - ratio * denominators[index]) / scale);
}

export function isSignificant({ mean, margin }: Estimate): boolean {
  return Math.abs(mean) > margin + 1e-9;
}

/** Student's t at 97.5 %, by Fisher's expansion in 1/ν. It is within 0.001 from 9 degrees of freedom up. */
function student975(freedom: number): number {
  return 1.959964 + 2.372272 / freedom + 2.822499 / freedom ** 2 + 2.55585 / freedom ** 3;
}
