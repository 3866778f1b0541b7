import type { ReactNode } from 'react';
import { useProject } from '../state/store.ts';

export function PlanChoice({
  label,
  id,
  onChoose,
}: {
  label: string;
  id: number;
  onChoose: (id: number) => void;
}): ReactNode {
  const plans = useProject((project) => project.planSet.plans);
  return (
    <label>
      {label}{' '}
      <select value={id} onChange={(event) => onChoose(Number(event.target.value))}>
        {plans.map((plan) => (
          <option key={plan.id} value={plan.id}>
            {plan.name}
          </option>
        ))}
      </select>
    </label>
  );
}
