import { adopting, inEveryPlan } from '../../src/network/assumption-changes.ts';
import type { RequestedChange } from '../../src/network/changes.ts';
import { activate, activePlan, baselinePlan, branchOff } from '../../src/network/plan-set.ts';
import type { PlanSet } from '../../src/network/schema.ts';
import { edit, finishEdits } from '../state/actions.ts';
import { tryWhatIf } from '../state/assumptions.ts';
import { backend } from '../state/connection.ts';

function editPlans(label: string, changesFor: (planSet: PlanSet) => RequestedChange[]): Promise<void> {
  return edit(label, (_, planSet) => changesFor(planSet));
}

export async function switchTo(id: number): Promise<void> {
  await finishEdits();
  await backend.send('plan-switch', { id });
}

export function duplicatePlan(): Promise<void> {
  return editPlans('duplicate a plan', (planSet) => branchOff(planSet));
}

export function renamePlan(name: string): Promise<void> {
  return editPlans('rename a plan', ({ activeId }) => [{ type: 'plan-rename', id: activeId, name }]);
}

export function makeBaseline(): Promise<void> {
  return editPlans('set the baseline', ({ activeId }) => [{ type: 'plan-choose', role: 'baselineId', id: activeId }]);
}

/** The baseline takes its place on the map. */
export function deletePlan(): Promise<void> {
  return editPlans('delete a plan', (planSet) => [
    activate(planSet.baselineId),
    { type: 'plan-remove', id: activePlan(planSet).id },
  ]);
}

export async function shareWhatIf(): Promise<void> {
  await edit('use these assumptions in every plan', (network, planSet) => inEveryPlan(planSet, adopting(network)));
  await tryWhatIf(false);
}

export async function dropWhatIf(): Promise<void> {
  await edit('use the baseline’s assumptions', (network, planSet) => adopting(baselinePlan(planSet).network)(network));
  await tryWhatIf(false);
}
