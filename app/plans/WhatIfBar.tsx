import type { ReactNode } from 'react';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { attempt } from '../state/actions.ts';
import { useProject } from '../state/store.ts';
import { dropWhatIf, shareWhatIf } from './actions.ts';
import { useWhatIf } from './what-if.ts';

/** Stands over the figures for as long as they rest on other assumptions than the baseline's. */
export function WhatIfBar(): ReactNode {
  const differences = useWhatIf().join('; ');
  const baseline = useProject(({ portfolio }) => baselinePlan(portfolio).name);
  if (differences === '') return null;
  return (
    <section className="what-if-bar" aria-label="What-if">
      <p
        className="clipped"
        title={`This plan assumes otherwise than “${baseline}”, so its changes are neither gains nor losses: ${differences}.`}
      >
        <strong>What-if:</strong> {differences}
      </p>
      <button type="button" className="link" onClick={() => attempt(shareWhatIf())}>
        Use in every plan
      </button>
      <button type="button" className="link" onClick={() => attempt(dropWhatIf())}>
        Use the baseline’s
      </button>
    </section>
  );
}
