import { Optimization } from '../../src/optimize/optimization.ts';
import { defaultSettings } from '../../src/optimize/settings.ts';

export function optimize(network, settings = {}) {
  const optimization = new Optimization(network, { ...defaultSettings, ...settings });
  while (optimization.step());
  return optimization.result();
}

export const powersOf = ({ plan }) => plan.map((cell) => cell.cpichDbm);
