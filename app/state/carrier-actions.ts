import { inEveryPlan } from '../../src/network/assumption-changes.ts';
import { addingCarrier, removingCarrier, renamingCarrier, revisingCarrier } from '../../src/network/carrier-edits.ts';
import { carrierFields } from '../../src/network/fields.ts';
import { allCells } from '../../src/network/queries.ts';
import { counted } from '../../src/network/wording.ts';
import { edit, showDone } from './actions.ts';
import { assume } from './assumptions.ts';
import { selectCells } from './selection.ts';
import { shownCellTest } from './shown-plan.ts';
import { getState, setState } from './store.ts';

/** Cells that go out of sight leave the selection, so that an edit to many never reaches them unseen. */
export function showCarrier(carrierName: string | null): void {
  setState({ carrierName });
  const { selection, project, panel } = getState();
  if (selection?.kind !== 'cells' || project === null) return;
  const [isShown, ids] = [shownCellTest(getState()), new Set(selection.ids)];
  selectCells(allCells(project.network).flatMap(({ cell }) => (ids.has(cell.id) && isShown(cell) ? cell.id : [])));
  setState({ panel });
}

export async function addCarrier(sourceName: string, cellIds?: Set<number>): Promise<void> {
  let added = '';
  await edit('add a carrier', (_, planSet) => {
    const { carrier, changes } = addingCarrier(planSet, sourceName, cellIds);
    added = `${carrier.name} at ${carrier.frequencyMhz} MHz`;
    return changes;
  });
  setState({ carrierName: null, selection: null });
  showDone(`Added ${added} to this plan, on the same antennas. Undo takes it back.`);
}

export async function renameCarrier(from: string, to: string): Promise<void> {
  await edit(`rename ${from}`, (_, planSet) => inEveryPlan(planSet, renamingCarrier(from, to)));
  const renamed = (name: string): string => (name === from ? to : name);
  setState(({ carrierName, settings }) => ({
    carrierName: carrierName && renamed(carrierName),
    settings: { ...settings, onlyCarriers: settings.onlyCarriers?.map(renamed) ?? null },
  }));
}

export function reviseCarrier(name: string, key: keyof typeof carrierFields, value: number): Promise<void> {
  return assume(carrierFields[key].label, (own, active) => revisingCarrier(active, name, { [key]: value })(own));
}

export async function removeCarrier(name: string, cellCount: number): Promise<void> {
  await edit(`remove ${name}`, (network) => removingCarrier(network, name));
  showDone(`Removed ${name} from this plan, with ${counted(cellCount, 'cell')}. Undo brings it back.`);
}
