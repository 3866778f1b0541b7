import { Check, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunSummary } from '../../../src/protocol/views.ts';
import { runCommand } from '../../commands.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { setState, useApp, useProject } from '../../state/store.ts';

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
    return (
      <button type="button" onClick={() => discard(id)}>
        Close
      </button>
    );
  }
  if (isProposal) return <ApplyOrDiscard id={id} applicable />;
  if (!applied) {
    return (
      <p className="better">
        {twin === undefined
          ? 'This plan already has these powers and tilts.'
          : `It has the same figures as run ${twin.id}, from the same start and seed.`}
      </p>
    );
  }
  return (
    <div className="pair">
      <p className="applied" role="status">
        <Check /> Applied
      </p>
      <button type="button" onClick={() => runCommand('export')}>
        <Download />
        Export…
      </button>
    </div>
  );
}

export function ApplyOrDiscard({ id, applicable }: { id: number; applicable: boolean }): ReactNode {
  return (
    <div className="pair">
      <button
        type="button"
        className="primary"
        disabled={!applicable}
        onClick={() => attempt(backend.send('run-apply', { id }))}
      >
        Apply
      </button>
      <button type="button" onClick={() => discard(id)}>
        Discard
      </button>
    </div>
  );
}
