import { useEffect, useState } from 'react';
import type { OwnStart } from '../../src/protocol/views.ts';
import { backend } from '../state/connection.ts';
import { useProject } from '../state/store.ts';

/** Where the active plan's own edits began, unless that is the baseline. The last answer stands until the next comes. */
export function useOwnStart(): { start: OwnStart | null; isPending: boolean } {
  const planId = useProject(({ planSet }) => planSet.activeId);
  const revision = useProject((project) => project.revision);
  // Asking once the figures are whole keeps a drag from asking at every step.
  const isSettled = useProject(
    ({ assessment }) => assessment?.revision === revision && assessment.figures?.complete !== false,
  );
  const [known, setKnown] = useState<{ planId: number; revision: number; start: OwnStart | null }>();
  useEffect(() => {
    if (!isSettled) return undefined;
    let wanted = true;
    const keep = (start: OwnStart | null): void => {
      if (wanted) setKnown({ planId, revision, start });
    };
    // Without it, the figures are still measured from the baseline.
    backend.send('plan-own-start', {}).then(keep, () => keep(null));
    return (): void => {
      wanted = false;
    };
  }, [planId, revision, isSettled]);
  return { start: known?.planId === planId ? known.start : null, isPending: known?.revision !== revision };
}
