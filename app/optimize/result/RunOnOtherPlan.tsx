import type { ReactNode } from 'react';
import { switchTo } from '../../plans/actions.ts';
import { useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';

interface Props {
  fingerprint: string | null;
  /** The words before the plan's name. */
  lead: string;
  /** What to say if no plan has that fingerprint. */
  children: ReactNode;
}

/** Stands in for the figures of a run that belongs to another plan, and leads there. */
export function RunOnOtherPlan({ fingerprint, lead, children }: Props): ReactNode {
  const plan = useProject(({ planSet, planFingerprints }) =>
    planSet.plans.find(({ id }) => planFingerprints[id] === fingerprint),
  );
  if (plan === undefined) return <p className="caution">{children}</p>;
  return (
    <p className="caution">
      {lead} “{plan.name}”, not this plan.{' '}
      <Button className="link" onClick={() => switchTo(plan.id)}>
        Switch to it
      </Button>
    </p>
  );
}
