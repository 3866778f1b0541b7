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

export const chartSigmas = [0.1, 0.25, 0.5, 1];

/** Where each rule goes from one temperature: Aarts and Korst's for each of `chartSigmas`, and the other two. */
export interface CoolingRow {
  temperature: number;
  aartsKorst: number[];
  geometric: number;
  logarithmic: number;
}

/** For temperatures up to 1 / ln 2, at which logarithmic cooling with T0 = 1 starts. */
export function coolingChart(delta: number, beta: number, stride: number): CoolingRow[] {
  return Array.from({ length: Math.floor(1 / Math.LN2 / stride) }, (_, index) => {
    const temperature = Number(((index + 1) * stride).toFixed(9));
    const next = (cooling: Cooling, sigma = 1): number =>
      nextTemperature(cooling, { temperature, sigma, chain: Math.expm1(1 / temperature) });
    return {
      temperature,
      aartsKorst: chartSigmas.map((sigma) => next({ rule: 'aarts-korst', delta }, sigma)),
      geometric: next({ rule: 'geometric', beta }),
      logarithmic: next({ rule: 'logarithmic' }),
    };
  });
}
