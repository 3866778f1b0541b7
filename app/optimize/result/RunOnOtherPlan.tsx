import type { ReactNode } from 'react';
import { switchTo } from '../../plans/actions.ts';
import { attempt } from '../../state/actions.ts';
import { useProject } from '../../state/store.ts';

interface Props {
  fingerprint: string | null;
  /** The words before the plan's name. */
  lead: string;
  /** What to say if no plan has that fingerprint. */
  children: ReactNode;
}

/** Stands in for the figures of a run that belongs to another plan, and leads there. */
export function Elsewhere({ fingerprint, lead, children }: Props): ReactNode {
  const plan = useProject(({ portfolio, planFingerprints }) =>
    portfolio.plans.find(({ id }) => planFingerprints[id] === fingerprint),
  );
  if (plan === undefined) return <p className="caution">{children}</p>;
  return (
    <p className="caution">
      {lead} “{plan.name}”, not this plan.{' '}
      <button type="button" className="link" onClick={() => attempt(switchTo(plan.id))}>
        Switch to it
      </button>
    </p>
  );
}
