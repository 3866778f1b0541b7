import type { ReactNode } from 'react';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { dropWhatIf, shareWhatIf } from './actions.ts';
import { useWhatIf } from './what-if.ts';

/** Stands over the figures for as long as they rest on other assumptions than the baseline's. */
export function WhatIfBar(): ReactNode {
  const differences = useWhatIf().join('; ');
  const baseline = useProject(({ planSet }) => baselinePlan(planSet).name);
  if (differences === '') return null;
  return (
    <section className="what-if-bar" aria-label="What-if">
      <p
        className="clipped"
        title={`This plan assumes otherwise than “${baseline}”, so its changes are neither gains nor losses: ${differences}.`}
      >
        <strong>What-if:</strong> {differences}
      </p>
      <Button className="link" onClick={() => shareWhatIf()}>
        Use in every plan
      </Button>
      <Button className="link" onClick={() => dropWhatIf()}>
        Use the baseline’s
      </Button>
    </section>
  );
}
