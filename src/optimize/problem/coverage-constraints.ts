import { isShadowed } from '../../radio/crowd.ts';
import { coverageOf } from '../../radio/load/active-sets.ts';
import type { Model } from '../../radio/model.ts';

/**
 * The shares that a plan must keep. Coverage is judged at the design load, so a plan could gain there what it
 * loses to weak pilots, which fail at any load: `rscp`, the share whose pilot is strong enough, rules that out.
 */
export const constraintNames = ['coverage', 'rscp', 'area'] as const;
export type ConstraintName = (typeof constraintNames)[number];

/** Without shadowing, only coverage is constrained. */
export type CoverageShares = { coverage: number } & Partial<Record<ConstraintName, number>>;

export function coverageShares(model: Model, pilotsMw: Float64Array): CoverageShares {
  const coverage = coverageOf(model, pilotsMw);
  if (!isShadowed(model.radio)) return { coverage };
  return { coverage, rscp: coverageOf(model, pilotsMw, 'rscp'), area: coverageOf(model.area.crowd, pilotsMw) };
}

/** A lower coverage target lets the share without a pilot grow by some factor, and by some points. The other constraints allow the looser. */
export function constraintTargets(start: CoverageShares, coverageTarget: number | null): CoverageShares {
  const coverage = coverageTarget ?? start.coverage;
  const growth = (1 - coverage) / Math.max(1e-9, 1 - start.coverage);
  const eased = mapShares(start, (share) =>
    coverage < start.coverage ? Math.min(share - (start.coverage - coverage), 1 - growth * (1 - share)) : share,
  );
  return { ...eased, coverage };
}

export function mapShares(
  constraints: CoverageShares,
  change: (share: number, name: ConstraintName) => number,
): CoverageShares {
  const changed = { ...constraints };
  for (const name of constraintNames)
    if (constraints[name] !== undefined) changed[name] = change(constraints[name], name);
  return changed;
}
