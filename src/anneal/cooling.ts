export type Cooling =
  { rule: 'aarts-korst'; delta: number } | { rule: 'geometric'; beta: number } | { rule: 'logarithmic' };

/** A chain that has just ended. */
export interface ChainEnd {
  /** From 1. */
  chain: number;
  temperature: number;
  /** The standard deviation of the cost along the chain. */
  sigma: number;
}

export function firstTemperature(cooling: Cooling, heatedTo: number): number {
  return cooling.rule === 'logarithmic' ? heatedTo / Math.LN2 : heatedTo;
}

export function nextTemperature(cooling: Cooling, { chain, temperature, sigma }: ChainEnd): number {
  switch (cooling.rule) {
    case 'aarts-korst':
      // A chain whose cost never varied would send the formula to 0 and the next chain to 0/0.
      if (sigma === 0) return temperature / 2;
      return temperature / (1 + (temperature * Math.log1p(cooling.delta)) / (3 * sigma));
    case 'geometric':
      return cooling.beta * temperature;
    case 'logarithmic':
      // T(n) = T0 / ln(1 + n)
      return (temperature * Math.log1p(chain)) / Math.log1p(chain + 1);
  }
}
