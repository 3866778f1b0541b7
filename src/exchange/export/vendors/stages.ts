import { InputError } from '../../../network/errors.ts';
import type { PlanPair } from '../../../network/plan.ts';
import { sharedAntennas } from '../../../network/shared-antennas.ts';
import { counted } from '../../../network/wording.ts';
import type { ExportOptions } from '../../../schemas/export-options.ts';
import { inSteps } from '../../formats/rollout-steps.ts';
import { movesAntenna } from './antenna-changes.ts';
import type { KnownCell } from './vendor.ts';

export interface Rollout {
  /** As cell ids. */
  order: number[];
  /** The cells after whose change there is a coverage hole, until later ones close it. */
  holes: number[];
}

/**
 * The place and the stage, from 1, of each changed cell, by id. A stage ends where it is asked to, or at the next step
 * that neither parts the cells of an antenna nor leaves a hole.
 */
export function staged(
  planPair: PlanPair,
  cells: KnownCell[],
  { order, holes }: Rollout,
  { stages = 1, splitAfter }: ExportOptions,
  notes: string[],
): Map<number, { place: number; stage: number }> {
  const changed = cells.filter(
    (known) => movesAntenna(known) || known.cell.cpichDbm !== (known.old ?? known.cell).cpichDbm,
  );
  const steps = inSteps(changed, order, planPair);
  // The rollout counts what it doesn't order as already made.
  const [made, ordered] =
    order.length === 0 ? [[], steps] : [steps.filter(({ step }) => !step), steps.filter(({ step }) => step)];
  const late = splitAfter?.find((step) => step >= ordered.length);
  if (late !== undefined)
    throw new InputError(`No stage can follow step ${late}: the rollout has ${counted(ordered.length, 'step')}.`);
  const ends = splitAfter
    ? [...new Set(splitAfter)].sort((a, b) => a - b)
    : Array.from({ length: stages - 1 }, (_, index) => Math.ceil(((index + 1) * ordered.length) / stages));

  const places = new Map(ordered.map(({ cell }, index) => [cell.id, index]));
  const moved = new Set(ordered.filter(movesAntenna).map(({ cell }) => cell.id));
  const lastOnAntenna = new Map(
    sharedAntennas(planPair.network).flatMap((antenna) => {
      const ids = antenna.map(({ id }) => id).filter((id) => moved.has(id));
      return ids.map((id) => [id, Math.max(...ids.map((each) => places.get(each) ?? 0))]);
    }),
  );
  const staging = new Map(made.map(({ cell }) => [cell.id, { place: -1, stage: 1 }]));
  const opening = new Set(holes);
  let [stage, reach, passed] = [1, 0, 0];
  for (const [place, { cell }] of ordered.entries()) {
    staging.set(cell.id, { place, stage });
    reach = Math.max(reach, place, lastOnAntenna.get(cell.id) ?? 0);
    if (reach > place || opening.has(cell.id) || place + 1 === ordered.length || !(ends[passed] <= place + 1)) continue;
    if (splitAfter && ends[passed] <= place)
      notes.push(
        `Stage ${stage} ends after step ${place + 1}, since step ${ends[passed]} would leave a coverage hole or part the cells of an antenna.`,
      );
    while (ends[passed] <= place + 1) passed++;
    stage++;
  }
  if (stage <= ends.length && ordered.length > 0)
    notes.push(`The changes make only ${counted(stage, 'stage')}, and not ${ends.length + 1}.`);
  return staging;
}
