import type { PlanPair } from '../../../src/network/plan.ts';
import { tuningOf, tuningsFrom } from '../../../src/network/plan.ts';
import type { Network, Plan } from '../../../src/network/schema.ts';
import { sharedAntennas } from '../../../src/network/shared-antennas.ts';
import type { RolloutStep } from '../../../src/schemas/run.ts';

/** The numbers of steps after which a rollout can stop. The cells of an antenna that moves are steps with the same gain. */
export function stopsOf(network: Network, steps: RolloutStep[]): number[] {
  const antennas = new Map(sharedAntennas(network).flatMap((cells) => cells.map(({ id }) => [id, cells])));
  return steps.flatMap(({ cellId, gain }, index) => {
    const next = steps.at(index + 1);
    const goesOn = next?.gain === gain && antennas.get(cellId)?.some(({ id }) => id === next.cellId);
    return goesOn ? [] : index + 1;
  });
}

/** The baseline's powers, tilts and azimuths for all but the cells of the `kept` steps. */
export function takenBack({ network, baseline }: PlanPair, kept: RolloutStep[]): Plan {
  const keptIds = new Set(kept.map(({ cellId }) => cellId));
  // Any other cell of a kept antenna, such as one that is switched off, would take the antenna back with it.
  const keptAntennas = new Map(
    sharedAntennas(network)
      .filter((cells) => cells.some(({ id }) => keptIds.has(id)))
      .flatMap((cells) => cells.map(({ id, tiltDeg, azimuthDeg }) => [id, { tiltDeg, azimuthDeg }])),
  );
  return tuningsFrom(baseline, network)
    .filter(({ id }) => !keptIds.has(id))
    .map((old) => ({ id: old.id, ...tuningOf({ ...old, ...keptAntennas.get(old.id) }) }));
}
