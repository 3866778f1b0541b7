import type { ReactNode } from 'react';
import { useApp } from '../../state/store.ts';

/** It stands beside the dialog's Cancel, which ends the reading. */
export function ImportProgress(): ReactNode {
  const { fraction, task } = useApp((state) => state.importProgress) ?? { fraction: 0, task: 'Opening' };
  return (
    <div className="import-progress">
      <progress aria-label="Progress" value={fraction || undefined} />
      <span className="hint">{task}…</span>
    </div>
  );
}
