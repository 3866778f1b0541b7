import type { ReactNode } from 'react';
import { isTryingWhatIf, tryWhatIf } from '../state/assumptions.ts';
import { useApp, useProject } from '../state/store.ts';
import { CheckField } from '../ui/fields.tsx';

/** Says where a change of assumption goes, and lets the user keep it to one plan. */
export function WhatIfChoice(): ReactNode {
  const isTrying = useApp(isTryingWhatIf);
  const hasCarriers = useProject(({ network }) => network.carriers !== undefined);
  return (
    <>
      <p className="hint">
        Changes to traffic, ground, services{hasCarriers && ', carriers’ frequencies and weights'} and radio settings go
        to {isTrying ? 'this plan alone' : 'every plan'}.
      </p>
      <CheckField
        label="What-if: change this plan only"
        help="For a question such as “what if traffic doubles?”. On the baseline, it starts a new plan."
        value={isTrying}
        onSave={tryWhatIf}
      />
    </>
  );
}
