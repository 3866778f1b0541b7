import { useEffect } from 'react';
import type { Verdict } from '../../../src/protocol/views.ts';
import { type CheckSettings, checkSettingsFor, defaultCheckSettings } from '../../../src/schemas/check.ts';
import { showError } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { isOfReview } from '../../state/shown-plan.ts';
import { type AppState, getState, setState, useApp } from '../../state/store.ts';
import { useIsWorking } from '../Progress.tsx';

export function checkSettingsOf({ project, checkSettings }: AppState): CheckSettings {
  return { ...(project === null ? defaultCheckSettings : checkSettingsFor(project.network.radio)), ...checkSettings };
}

/** The reviewed run's check, or null until the backend has said how it stands. Events keep it up to date. */
export function usePostRunCheck(runId: number): Verdict | null {
  // A check from the Check tab replaces the run's own if it is of the same two plans.
  const isReplacing = useIsWorking('check');
  const without = useApp(({ review }) => review?.unticked?.ids);
  useEffect(() => {
    if (isReplacing) return;
    backend.send('verdict-get', { id: runId, without }).then((verdict) => {
      if (isOfReview(verdict, getState().review)) setState({ verdict });
    }, showError);
  }, [runId, without, isReplacing]);
  return useApp(({ verdict, review }) => (verdict !== null && isOfReview(verdict, review) ? verdict : null));
}

/** Checks the reviewed run's ticked changes. */
export function checkReview(id: number, settings: CheckSettings): Promise<unknown> {
  return backend.send('verdict-start', { id, settings, without: getState().review?.unticked?.ids });
}
