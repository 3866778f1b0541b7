import { Check, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../src/network/words.ts';
import { describeSettings } from '../../src/optimize/names.ts';
import type { TimedResult } from '../../src/optimize/runner.ts';
import { changedCellCount, endingWords, floorWords, yardstickPlans } from '../../src/optimize/wording.ts';
import type { Run, RunSummary } from '../../src/protocol/views.ts';
import type { Figures } from '../../src/radio/evaluate.ts';
import { figureChange, figureStyles, formatFigure } from '../../src/radio/figures.ts';
import { runCommand } from '../commands.ts';
import { attempt } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { proposalOf } from '../state/shown.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Comparison } from '../ui/Comparison.tsx';
import { FigureTable } from '../ui/FigureTable.tsx';
import { repeatRun } from './actions.ts';
import { BrokenRun } from './BrokenRun.tsx';

const simplerPlansHelp =
  '“All at” is the best single power for every cell, within each one’s bounds. “Gain-based” gives each cell the least power that covers the users for whom it has the highest gain.';

function putAway(): void {
  setState({ review: null });
}

export function RunReview({ run }: { run: Run }): ReactNode {
  const { id, settings, status, result } = run;
  return (
    <section aria-label={`Run ${id}`}>
      <h2>{result === null ? `Run ${id} ${status === 'failed' ? 'failed' : 'was interrupted'}` : `Run ${id}`}</h2>
      <p className="hint">{describeSettings(settings)}</p>
      {result === null ? (
        <BrokenRun run={run} />
      ) : (
        <>
          <FigureTable before={result.before} after={result.after} titles={['Before', 'After']} />
          <p>
            {changedCellCount(result) === 0
              ? 'No better plan was found.'
              : `The plan changes ${changedCellCount(result)} of ${counted(result.plan.length, 'cell')}.`}
          </p>
          {figureChange('headroom', result.before.headroom, result.after.headroom).verdict === 'worse' && (
            <p className="caution">This plan lowers capacity.</p>
          )}
          <Decision id={id} result={result} />
          {settings.objective === 'uplink-load' && <p>{floorWords(result)}</p>}
          <SimplerPlans result={result} />
          <p className="hint">
            {endingWords[result.ending]} It took {result.seconds.toFixed(1)} s, with a coverage target of{' '}
            {formatFigure('coverage', result.coverageTarget)}. All figures are model predictions.
          </p>
        </>
      )}
      <div className="spread">
        <button
          type="button"
          className="link"
          title="From the same start, with the same seed and settings."
          onClick={() => attempt(repeatRun(id))}
        >
          Repeat this run
        </button>
        <button type="button" className="link" onClick={() => setState({ settings })}>
          Use its settings
        </button>
      </div>
    </section>
  );
}

function SimplerPlans({ result }: { result: TimedResult }): ReactNode {
  const others = yardstickPlans(result);
  if (others.length === 0) return null;
  const names = ['headroom', 'coverage', 'totalPilotW'] as const;
  const plans: [string, Figures][] = [['This plan', result.after], ...others];
  return (
    <Comparison
      label="Against simpler plans"
      help={simplerPlansHelp}
      titles={names.map((name) => figureStyles[name].label)}
      rows={plans.map(([title, figures]) => ({
        name: title,
        values: names.map((name) => formatFigure(name, figures[name])),
      }))}
    />
  );
}

function Decision({ id, result }: { id: number; result: TimedResult }): ReactNode {
  const applicable = useApp(proposalOf) !== null;
  const applied = useProject((project) => project.runs.find((run) => run.id === id)?.decision === 'applied');
  const twin = useProject(({ runs }) => {
    const own = runs.find((run) => run.id === id);
    const outcome = (run?: RunSummary): string => JSON.stringify([run?.fingerprint, run?.settings, run?.result?.after]);
    return runs.find((run) => run.id < id && outcome(run) === outcome(own));
  });
  const discard = (): void => attempt(backend.send('run-discard', { id }).then(putAway));

  if (changedCellCount(result) === 0) {
    return (
      <button type="button" onClick={discard}>
        Close
      </button>
    );
  }
  if (twin !== undefined && !applicable && !applied)
    return <p className="better">It has the same figures as run {twin.id}, from the same start and seed.</p>;
  if (applied && !applicable) {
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
  return (
    <>
      {!applicable && (
        <p className="caution">
          This plan isn’t as it was when the run started. Undo your edits or switch plans to apply the result, or
          optimise again.
        </p>
      )}
      <div className="pair">
        <button
          type="button"
          className="primary"
          disabled={!applicable}
          onClick={() => attempt(backend.send('run-apply', { id }))}
        >
          Apply
        </button>
        <button type="button" onClick={discard}>
          Discard
        </button>
      </div>
    </>
  );
}
