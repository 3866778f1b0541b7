import { type ReactNode, useEffect } from 'react';
import { describeSettings } from '../../../src/optimize/run/settings-wording.ts';
import type { TimedResult } from '../../../src/schemas/run.ts';
import { attempt } from '../../state/actions.ts';
import { type Review, setState, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { refreshReview, repeatRun } from '../actions.ts';
import { ApplyOrDiscard } from './ApplyOrDiscard.tsx';
import { FailedRun } from './FailedRun.tsx';
import { RunOnOtherPlan } from './RunOnOtherPlan.tsx';
import { RunResult } from './RunResult.tsx';
import '../optimize.css';

export function RunReview({ run }: { run: Review }): ReactNode {
  const { id, settings, status, result } = run;
  return (
    <section aria-label={`Run ${id}`}>
      <h2>{result === null ? `Run ${id} ${status === 'failed' ? 'failed' : 'was interrupted'}` : `Run ${id}`}</h2>
      <p className="hint">{describeSettings(settings)}</p>
      {result === null ? <FailedRun run={run} /> : <Finished key={id} run={run} result={result} />}
      <div className="spread">
        <Button
          className="link"
          title="From the same start, with the same seed and settings."
          onClick={() => repeatRun(id)}
        >
          Repeat this run
        </Button>
        <Button className="link" onClick={() => setState({ settings })}>
          Use its settings
        </Button>
      </div>
    </section>
  );
}

/** A result is described only where it is true of the active plan: as a proposal for it, or as what it now is. */
function Finished({ run, result }: { run: Review; result: TimedResult }): ReactNode {
  const { id, resultFingerprint } = run;
  const present = useProject((project) => project.fingerprint);
  const applied = useProject(({ runs }) => runs.find((each) => each.id === id)?.decision === 'applied');
  // An edit or an undo may have brought back the network that the run was made for.
  useEffect(() => {
    if (resultFingerprint === null) attempt(refreshReview(id));
  }, [id, resultFingerprint, present]);

  if (run.isUndone && present === run.fingerprint) {
    return (
      <>
        <p role="status">
          <strong>Undone.</strong> The map and the figures show the plan as it was before the run.{' '}
          <Button className="link" onClick={() => setState({ review: { ...run, isUndone: false } })}>
            Preview the result again
          </Button>
        </p>
        <ApplyOrDiscard id={id} applicable />
      </>
    );
  }
  if (present === resultFingerprint || (present === run.fingerprint && !applied))
    return <RunResult run={run} result={result} />;
  if (applied) {
    return (
      <RunOnOtherPlan fingerprint={resultFingerprint} lead="Its result is in">
        Its result, or a part of it, was applied, but no plan is exactly that any more. History has the whole run’s
        figures.
      </RunOnOtherPlan>
    );
  }
  return (
    <>
      <RunOnOtherPlan fingerprint={run.fingerprint} lead="Its result is for">
        This plan isn’t as it was when the run started.
      </RunOnOtherPlan>
      <p className="hint">
        If you have edited this plan since, undo that to see and apply the result, or optimise again.
      </p>
      <ApplyOrDiscard id={id} applicable={false} />
    </>
  );
}
