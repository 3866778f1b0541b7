import { Check, Layers } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { activePlan } from '../../src/network/plan-set.ts';
import { attempt } from '../state/actions.ts';
import { setState, useProject } from '../state/store.ts';
import { FormDialog } from '../ui/Dialog.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { deletePlan, duplicatePlan, makeBaseline, renamePlan, switchTo } from './actions.ts';

export function PlanMenu(): ReactNode {
  const planSet = useProject((project) => project.planSet);
  const { plans, activeId, baselineId } = planSet;
  const isBaseline = activeId === baselineId;
  const choices = plans.map(
    ({ id, name }): MenuItem => ({
      label: name,
      note: id === activeId ? <Check aria-label="active" role="img" /> : id === baselineId && 'baseline',
      action: (): void => void (id === activeId || attempt(switchTo(id))),
    }),
  );
  const actions: MenuItem[] = [
    { label: 'Duplicate this plan', action: () => attempt(duplicatePlan()) },
    { label: 'Rename…', action: () => setState({ dialog: 'rename-plan' }) },
    {
      label: 'Set as baseline',
      note: isBaseline && 'it is',
      disabled: isBaseline,
      action: () => attempt(makeBaseline()),
    },
    { label: 'Delete this plan', disabled: isBaseline, action: () => attempt(deletePlan()) },
    { label: 'Compare…', action: () => setState({ drawer: 'compare' }) },
  ];
  return (
    <Menu
      className="quiet plan-name"
      title="The plan that you are editing. Changes are measured from the baseline."
      groups={[choices, actions]}
    >
      <Layers />
      <span>{activePlan(planSet).name}</span>
    </Menu>
  );
}

export function RenamePlanDialog(): ReactNode {
  const [name, setName] = useState(useProject((project) => activePlan(project.planSet).name));
  return (
    <FormDialog
      title="Rename this plan"
      verb="Rename"
      onClose={() => setState({ dialog: null })}
      onSubmit={() => renamePlan(name.trim())}
    >
      <label className="stacked">
        Plan name
        <input type="text" data-first-focus value={name} onChange={(event) => setName(event.target.value)} />
      </label>
    </FormDialog>
  );
}
