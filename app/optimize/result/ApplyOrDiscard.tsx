import { Check, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { changedCellCount } from '../../../src/optimize/run/result-wording.ts';
import type { RunSummary } from '../../../src/schemas/run.ts';
import { runCommand } from '../../commands.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';

function discard(id: number): void {
  attempt(backend.send('run-discard', { id }).then(() => setState({ review: null })));
}

/** For a result that is either a proposal for the active plan, or what that plan already is. */
export function Decision({ id, changesNothing }: { id: number; changesNothing: boolean }): ReactNode {
  const isProposal = useApp(proposalOf) !== null;
  const applied = useProject((project) => project.runs.find((run) => run.id === id)?.decision === 'applied');
  const twin = useProject(({ runs }) => {
    const own = runs.find((run) => run.id === id);
    const outcome = (run?: RunSummary): string => JSON.stringify([run?.fingerprint, run?.settings, run?.result?.after]);
    return runs.find((run) => run.id < id && outcome(run) === outcome(own));
  });

  if (changesNothing) {
    return <Button onClick={() => discard(id)}>Close</Button>;
  }
  if (isProposal) return <ApplyOrDiscard id={id} applicable />;
  if (!applied) {
    return (
      <p className="better">
        {twin === undefined
          ? 'This plan already has these changes.'
          : `It has the same figures as run ${twin.id}, from the same start and seed.`}
      </p>
    );
  }
  return (
    <div className="pair">
      <p className="applied" role="status">
        <Check /> Applied
      </p>
      <Button onClick={() => runCommand('export')}>
        <Download />
        Export…
      </Button>
    </div>
  );
}

export function ApplyOrDiscard({ id, applicable }: { id: number; applicable: boolean }): ReactNode {
  const review = useApp((state) => state.review);
  const without = review?.unticked?.ids;
  // Nothing is applied before its figures and warnings have been seen.
  const isReady =
    review?.pending === undefined &&
    (without === undefined || (review?.result != null && changedCellCount(review.result) > 0));
  return (
    <div className="pair">
      <Button
        className="primary"
        disabled={!applicable || !isReady}
        onClick={() => backend.send('run-apply', { id, without })}
      >
        Apply
      </Button>
      <Button onClick={() => discard(id)}>Discard</Button>
    </div>
  );
}
