import type { Schedule } from '../../anneal/annealer.ts';
import type { Cooling } from '../../anneal/cooling.ts';
import type { Radio } from '../../network/schema.ts';
import { isShadowed } from '../../radio/crowd.ts';
import type { Draw } from '../../radio/model.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { reorients } from '../problem/bounds.ts';
import { costFor, dependsOnLoads } from '../problem/costs/cost.ts';

interface Pace {
  /** Roughly the share by which each chain lowers the temperature. */
  rate: number;
  sweepsPerChain: number;
  searches: number;
}

interface Effort {
  /** Without shadowing, which basin a district freezes into is largely luck, so several searches beat one that is as much longer. */
  rugged: Pace;
  /** Shadowing smooths the landscape. What limits a plan then is how well its crowd stands for other users. */
  smooth: Pace;
  usersPerCell: number;
  exchanges: number;
  textbookDelta: number;
}

const efforts: Record<Settings['effort'], Effort> = {
  quick: {
    rugged: { rate: 0.14, sweepsPerChain: 2, searches: 1 },
    smooth: { rate: 0.7, sweepsPerChain: 1, searches: 1 },
    usersPerCell: 60,
    exchanges: 2,
    textbookDelta: 1,
  },
  standard: {
    rugged: { rate: 0.07, sweepsPerChain: 4, searches: 3 },
    smooth: { rate: 0.4, sweepsPerChain: 1, searches: 1 },
    usersPerCell: 120,
    exchanges: 6,
    textbookDelta: 0.1,
  },
  thorough: {
    rugged: { rate: 0.02, sweepsPerChain: 4, searches: 4 },
    smooth: { rate: 0.1, sweepsPerChain: 2, searches: 1 },
    usersPerCell: 480,
    exchanges: 24,
    textbookDelta: 0.02,
  },
};

/** The crowd that a search works on. Each seed has its own, and none is the one that figures are reported on. */
export function searchDraw({ effort, seed, objective }: Settings): Draw {
  // Only the slowest users count for throughput, so it takes more to stand for them.
  const usersPerCell = efforts[effort].usersPerCell * (objective === 'throughput' ? 3 : 1);
  // Small networks can afford more for each cell.
  return { seed: seed + 1, userCount: (cells) => usersPerCell * (cells + Math.min(100, 50 + cells)) };
}

function paceOf({ effort }: Settings, radio: Radio): Pace {
  return efforts[effort][isShadowed(radio) ? 'smooth' : 'rugged'];
}

/** Whether only coverage and pilot power are at stake, point by point. Sweeps are then cheap. */
function isCovering(settings: Settings, radio: Radio): boolean {
  return !reorients(settings) && !isShadowed(radio) && !dependsOnLoads(costFor(settings, radio));
}

/** It doesn't depend on the machine, so that the plan is the same on any number of cores. */
export function searchCount(settings: Settings, radio: Radio): number {
  const isSingle = settings.method === 'textbook' || (isCovering(settings, radio) && settings.effort !== 'thorough');
  return isSingle ? 1 : paceOf(settings, radio).searches;
}

export function scheduleOf(settings: Settings, radio: Radio, freeCells: number): Schedule {
  const { rate, sweepsPerChain } = paceOf(settings, radio);
  const isFast = settings.method === 'fast';
  // σ/T grows as the root of the number of cells. So must ln(1 + δ), or a city needs thousands of chains.
  const delta = isFast
    ? Math.expm1(Math.min(700, 2 * rate * Math.sqrt(freeCells)))
    : efforts[settings.effort].textbookDelta;
  const coolings: Record<Settings['cooling'], Cooling> = {
    'aarts-korst': { rule: 'aarts-korst', delta: settings.delta ?? delta },
    geometric: { rule: 'geometric', beta: settings.beta ?? 1 - rate },
    logarithmic: { rule: 'logarithmic' },
  };
  const common = {
    cooling: coolings[settings.cooling],
    // Logarithmic cooling never gets cold, so it has about as many chains as the other rules take.
    maxChains: settings.maxChains ?? (settings.cooling === 'logarithmic' ? Math.round(6 / rate) : 100_000),
    heatBath: isFast,
    coldStart: 0.001,
    squeeze: Math.min(0.3, rate),
    exchanges: efforts[settings.effort].exchanges,
  };
  if (!isFast) {
    const initialAcceptance = settings.initialAcceptance ?? 0.8;
    return {
      ...common,
      initialAcceptance,
      finalAcceptance: 0.01,
      sweepsPerChain: 1,
      firstChainFactor: 3,
      penalty: 'fixed',
      descents: null,
    };
  }
  if (isShadowed(radio)) {
    return {
      ...common,
      coldStart: 0.03,
      initialAcceptance: settings.initialAcceptance ?? 0.1,
      // A tilt's price is the rougher estimate, so some tilts waver however cold it gets.
      finalAcceptance: reorients(settings) ? 0.06 : 0.025,
      sweepsPerChain,
      firstChainFactor: 1,
      penalty: 'multiplier',
      descents: { opening: 0, closing: 1 },
    };
  }
  return {
    ...common,
    initialAcceptance: settings.initialAcceptance ?? 0.4,
    // Coverage alone keeps sorting itself out until it is colder.
    finalAcceptance: dependsOnLoads(costFor(settings, radio)) ? 0.03 : 0.01,
    sweepsPerChain: sweepsPerChain * (isCovering(settings, radio) ? 4 : 1),
    firstChainFactor: 3,
    penalty: 'adaptive',
    descents: { opening: 3, closing: 24 },
  };
}
