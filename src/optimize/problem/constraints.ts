import { isShadowed } from '../../radio/crowd.ts';
import { coverageOf } from '../../radio/load/active-sets.ts';
import type { Model } from '../../radio/model.ts';

/**
 * The shares that a plan must keep. Coverage is judged at the design load, so a plan could gain there what it
 * loses to weak pilots, which fail at any load: `rscp`, the share whose pilot is strong enough, rules that out.
 */
export const guardNames = ['coverage', 'rscp', 'area'] as const;
export type GuardName = (typeof guardNames)[number];

/** Without shadowing, only coverage is guarded. */
export type Guards = { coverage: number } & Partial<Record<GuardName, number>>;

export function measureGuards(model: Model, pilotsMw: Float64Array): Guards {
  const coverage = coverageOf(model, pilotsMw);
  if (!isShadowed(model.radio)) return { coverage };
  return { coverage, rscp: coverageOf(model, pilotsMw, 'rscp'), area: coverageOf(model.area.crowd, pilotsMw) };
}

/** A lower coverage target lets the share without a pilot grow by some factor, and by some points. The other guards allow the looser. */
export function guardTargets(start: Guards, coverageTarget: number | null): Guards {
  const coverage = coverageTarget ?? start.coverage;
  const growth = (1 - coverage) / Math.max(1e-9, 1 - start.coverage);
  const eased = mapGuards(start, (share) =>
    coverage < start.coverage ? Math.min(share - (start.coverage - coverage), 1 - growth * (1 - share)) : share,
  );
  return { ...eased, coverage };
}

export function mapGuards(guards: Guards, change: (share: number, name: GuardName) => number): Guards {
  const changed = { ...guards };
  for (const name of guardNames) if (guards[name] !== undefined) changed[name] = change(guards[name], name);
  return changed;
}
