import type { ReactNode } from 'react';
import { setState, useApp } from '../../state/store.ts';
import { FormDialog } from '../../ui/Dialog.tsx';
import { startUnchecked } from '../actions.ts';

/** What the check before a run found. */
export function DoubtsDialog(): ReactNode {
  const doubts = useApp((state) => state.doubts);
  if (doubts === null) return null;
  const isFatal = doubts.findings.some(({ fatal }) => fatal);
  return (
    <FormDialog
      title={isFatal ? 'This run can’t succeed' : 'Before this run'}
      verb={isFatal ? null : 'Run anyway'}
      onClose={() => setState({ doubts: null })}
      onSubmit={() => startUnchecked(doubts.settings)}
    >
      {doubts.findings.map(({ fatal, text }) => (
        <p key={text} className={fatal ? 'worse' : undefined}>
          {text}
        </p>
      ))}
    </FormDialog>
  );
}
