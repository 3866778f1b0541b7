import type { ReactNode } from 'react';
import { setState, useApp } from '../../state/store.ts';
import { FormDialog } from '../../ui/Dialog.tsx';
import { startUnchecked } from '../actions.ts';

/** What the check before a run found. */
export function PreflightDialog(): ReactNode {
  const preflight = useApp((state) => state.preflight);
  if (preflight === null) return null;
  const isFatal = preflight.findings.some(({ fatal }) => fatal);
  return (
    <FormDialog
      title={isFatal ? 'This run can’t succeed' : 'Before this run'}
      verb={isFatal ? null : 'Run anyway'}
      onClose={() => setState({ preflight: null })}
      onSubmit={() => startUnchecked(preflight.settings)}
    >
      {preflight.findings.map(({ fatal, text }) => (
        <p key={text} className={fatal ? 'worse' : undefined}>
          {text}
        </p>
      ))}
    </FormDialog>
  );
}
