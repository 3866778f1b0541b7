import { adopting, inEveryPlan } from '../../src/network/assumptions.ts';
import {
  activate,
  activePlan,
  baselinePlan,
  branchOff,
  type Portfolio,
  type RequestedChange,
} from '../../src/network/plan-set.ts';
import { edit, finishEdits } from '../state/actions.ts';
import { tryWhatIf } from '../state/assumptions.ts';
import { backend } from '../state/connection.ts';

function editPlans(label: string, changesFor: (portfolio: Portfolio) => RequestedChange[]): Promise<void> {
  return edit(label, (_, portfolio) => changesFor(portfolio));
}

export async function switchTo(id: number): Promise<void> {
  await finishEdits();
  await backend.send('plan-switch', { id });
}

export function duplicatePlan(): Promise<void> {
  return editPlans('duplicate a plan', (portfolio) => branchOff(portfolio));
}

export function renamePlan(name: string): Promise<void> {
  return editPlans('rename a plan', ({ activeId }) => [{ type: 'plan-rename', id: activeId, name }]);
}

export function makeBaseline(): Promise<void> {
  return editPlans('set the baseline', ({ activeId }) => [{ type: 'plan-choose', role: 'baselineId', id: activeId }]);
}

/** The baseline takes its place on the map. */
export function deletePlan(): Promise<void> {
  return editPlans('delete a plan', (portfolio) => [
    activate(portfolio.baselineId),
    { type: 'plan-remove', id: activePlan(portfolio).id },
  ]);
}

export async function shareWhatIf(): Promise<void> {
  await edit('use these assumptions in every plan', (network, portfolio) => inEveryPlan(portfolio, adopting(network)));
  await tryWhatIf(false);
}

export async function dropWhatIf(): Promise<void> {
  await edit('use the baseline’s assumptions', (network, portfolio) =>
    adopting(baselinePlan(portfolio).network)(network),
  );
  await tryWhatIf(false);
}
