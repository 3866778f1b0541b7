import type { Radio } from '../../network/schema.ts';
import { counted } from '../../network/wording.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { costFor } from '../problem/costs/cost.ts';

export const objectiveNames: Record<Settings['objective'], string> = {
  capacity: 'Most capacity',
  'uplink-load': 'Least uplink load',
  'pilot-power': 'Least pilot power',
  throughput: 'Most edge throughput',
};

export const effortNames: Record<Settings['effort'], string> = {
  quick: 'Quick',
  standard: 'Standard',
  thorough: 'Thorough',
};

export function aimOf({ objective, weights }: Settings): string {
  return weights === null ? objectiveNames[objective] : 'Custom weights';
}

const costNames: Record<Settings['objective'], string> = {
  capacity: 'congestion',
  'uplink-load': 'uplink load',
  'pilot-power': 'pilot power',
  throughput: '1 / slow users’ throughput',
};

export function costName(settings: Settings, radio: Radio): string {
  const { objective, weights } = settings;
  if (costFor(settings, radio) === 'capacity') return '1 / capacity';
  return weights === null ? costNames[objective] : 'cost';
}

export function describeSettings(settings: Settings): string {
  const { tilt, azimuth, effort, changeCostPercent, method, seed, onlyCellIds, maxChanges, maxStepDb } = settings;
  const parts = [
    aimOf(settings),
    onlyCellIds && `only ${counted(onlyCellIds.length, 'cell')}`,
    settings.onlyCarriers && `only ${settings.onlyCarriers.join(' and ')}`,
    (tilt || azimuth) && `with ${[tilt && 'tilts', azimuth && 'azimuths'].filter(Boolean).join(' and ')}`,
    `${effort} effort`,
    changeCostPercent > 0 && `${changeCostPercent} % per change`,
    maxChanges !== null && `at most ${counted(maxChanges, 'change')}`,
    maxStepDb !== null && `steps up to ${maxStepDb} dB`,
    method === 'textbook' && 'textbook',
    `seed ${seed}`,
  ];
  return parts.filter(Boolean).join(', ');
}
