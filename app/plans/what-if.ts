import { useMemo } from 'react';
import { otherDifferences } from '../../src/network/plan-differences.ts';
import { baselinePlan } from '../../src/network/plan-set.ts';
import type { Assumptions } from '../../src/network/schema.ts';
import { useProject } from '../state/store.ts';

/** What the active plan assumes otherwise than another, by default the baseline. Anything at all makes it a what-if. */
export function useWhatIf(reference?: Assumptions): string[] {
  const from = useSteady(useProject(({ planSet }) => reference ?? baselinePlan(planSet).network));
  const to = useSteady(useProject((project) => project.network));
  return useMemo(() => otherDifferences(from, to), [from, to]);
}

/** Stays the same object through edits to cells, so that dragging one doesn't compare all the traffic again. */
function useSteady({ radio, services, carriers, traffic, antennas, ground }: Assumptions): Assumptions {
  return useMemo(
    () => ({ radio, services, carriers, traffic, antennas, ground }),
    [radio, services, carriers, traffic, antennas, ground],
  );
}
