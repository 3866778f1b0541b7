import type { Schedule } from '../anneal/annealer.ts';
import type { Cooling } from '../anneal/cooling.ts';
import { dependsOnLoads } from './cost.ts';
import { type Settings, weightsOf } from './settings.ts';

interface Effort {
  /** Roughly the share by which each chain lowers the temperature. */
  rate: number;
  sweepsPerChain: number;
  /** Which basin a district freezes into is largely luck, so several searches beat one that is as much longer. */
  searches: number;
  textbookDelta: number;
}

const efforts: Record<Settings['effort'], Effort> = {
  quick: { rate: 0.14, sweepsPerChain: 2, searches: 1, textbookDelta: 1 },
  standard: { rate: 0.07, sweepsPerChain: 4, searches: 3, textbookDelta: 0.1 },
  thorough: { rate: 0.02, sweepsPerChain: 4, searches: 4, textbookDelta: 0.02 },
};

/** Whether only coverage and pilot power are at stake, so that `CoverProblem` will do. */
export function isCovering(settings: Settings): boolean {
  return !settings.tilt && !dependsOnLoads(weightsOf(settings));
}

/** It depends on the settings alone, so that the plan is the same on any number of cores. */
export function searchCount(settings: Settings): number {
  // A covering search is over in about the time that a thread takes to get ready.
  const isSingle = settings.method === 'textbook' || (isCovering(settings) && settings.effort !== 'thorough');
  return isSingle ? 1 : efforts[settings.effort].searches;
}

export function scheduleOf(settings: Settings, freeCells: number): Schedule {
  const { rate, sweepsPerChain, textbookDelta } = efforts[settings.effort];
  const isFast = settings.method === 'fast';
  // σ/T grows as the root of the number of cells. So must ln(1 + δ), or a city needs thousands of chains.
  const delta = isFast ? Math.expm1(Math.min(700, 2 * rate * Math.sqrt(freeCells))) : textbookDelta;
  const coolings: Record<Settings['cooling'], Cooling> = {
    'aarts-korst': { rule: 'aarts-korst', delta: settings.delta ?? delta },
    geometric: { rule: 'geometric', beta: settings.beta ?? 1 - rate },
    logarithmic: { rule: 'logarithmic' },
  };
  // Coverage alone keeps sorting itself out until it is colder.
  const isCoverageOnly = !dependsOnLoads(weightsOf(settings));
  return {
    cooling: coolings[settings.cooling],
    initialAcceptance: settings.initialAcceptance ?? (isFast ? 0.4 : 0.8),
    finalAcceptance: isFast && !isCoverageOnly ? 0.03 : 0.01,
    // Logarithmic cooling never gets cold, so it has about as many chains as the other rules take.
    maxChains: settings.maxChains ?? (settings.cooling === 'logarithmic' ? Math.round(6 / rate) : 100_000),
    // A covering problem's sweeps are cheap.
    sweepsPerChain: isFast ? sweepsPerChain * (isCovering(settings) ? 4 : 1) : 1,
    heatBath: isFast,
    adaptivePenalty: isFast,
    descents: isFast,
  };
}
