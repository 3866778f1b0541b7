import { isShadowed, shareOfParts } from '../../radio/crowd.ts';
import { coveredParts } from '../../radio/load/active-sets.ts';
import type { Model } from '../../radio/model.ts';

/**
 * The shares that a plan must keep. Coverage is judged at the design load, so a plan could gain there what it
 * loses to weak pilots, which fail at any load: `rscp`, the share whose pilot is strong enough, rules that out.
 */
export type ConstraintName = 'coverage' | 'rscp' | 'area';

/** With a number, it is that of one carrier. */
type ConstraintKey = ConstraintName | `${ConstraintName} ${number}`;

/**
 * Without shadowing, only coverage is constrained. Each of several carriers keeps its own shares, so that a shared
 * tilt can't buy coverage on one with another's.
 */
export type CoverageShares = { coverage: number } & Partial<Record<ConstraintKey, number>>;

export interface ConstrainedShare {
  key: ConstraintKey;
  name: ConstraintName;
  carrier: number | undefined;
  share: number;
}

/** The whole network's coverage comes first. */
export function listShares({ coverage, ...others }: CoverageShares): ConstrainedShare[] {
  return Object.entries({ coverage, ...others }).map(([key, share = 0]) => {
    const [name, carrier] = key.split(' ');
    return { key, name, carrier: carrier === undefined ? undefined : Number(carrier), share } as ConstrainedShare;
  });
}

export function coverageShares(model: Model, pilotsMw: Float64Array): CoverageShares {
  const names: ConstraintName[] = isShadowed(model.radio) ? ['coverage', 'rscp', 'area'] : ['coverage'];
  const shares: CoverageShares = { coverage: 0 };
  for (const name of names) {
    const crowd = name === 'area' ? model.area.crowd : model;
    const covered = coveredParts(crowd, pilotsMw, name === 'rscp' ? 'rscp' : 'usable');
    const hasSeveral = crowd.carrierParts.length > 1;
    if (name === 'coverage' || !hasSeveral) shares[name] = shareOfParts(crowd, covered);
    for (const carrier of hasSeveral ? crowd.carrierParts.keys() : [])
      shares[`${name} ${carrier}`] = shareOfParts(crowd, covered, carrier);
  }
  return shares;
}

/** A lower coverage target lets the share without a pilot grow by some factor, and by some points. The other constraints allow the looser. */
export function constraintTargets(start: CoverageShares, coverageTarget: number | null): CoverageShares {
  const coverage = coverageTarget ?? start.coverage;
  const growth = (1 - coverage) / Math.max(1e-9, 1 - start.coverage);
  const eased = mapShares(start, ({ share }) =>
    coverage < start.coverage ? Math.min(share - (start.coverage - coverage), 1 - growth * (1 - share)) : share,
  );
  return { ...eased, coverage };
}

export function mapShares(shares: CoverageShares, change: (own: ConstrainedShare) => number): CoverageShares {
  const changed = { ...shares };
  for (const own of listShares(shares)) changed[own.key] = change(own);
  return changed;
}

export function lacksNothing(shortfalls: CoverageShares): boolean {
  return listShares(shortfalls).every(({ share }) => share <= 0);
}
