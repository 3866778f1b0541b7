import { Check, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TimedResult } from '../../src/optimize/runner.ts';
import { changedCellCount, endingWords, floorWords, yardstickPlans } from '../../src/optimize/wording.ts';
import type { Run } from '../../src/protocol/views.ts';
import type { Figures } from '../../src/radio/evaluate.ts';
import { figureChange, figureStyles, formatFigure } from '../../src/radio/figures.ts';
import { runCommand } from '../commands.ts';
import { attempt } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { proposalOf } from '../state/shown.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Change } from '../ui/Change.tsx';
import { counted } from '../ui/numbers.ts';
import { describeSettings } from './names.ts';

const compared: (keyof Figures)[] = [
  'headroom',
  'coverage',
  'served',
  'overloaded',
  'congestion',
  'meanUplinkLoad',
  'meanDownlinkLoad',
  'totalPilotW',
];

const simplerPlansHelp =
  '“All at” is the best single power for every cell, within each one’s bounds. “Gain-based” gives each cell the least power that covers the users for whom it has the highest gain.';

function putAway(): void {
  setState({ review: null });
}

export function RunReview({ run }: { run: Run }): ReactNode {
  const { id, settings, status, error, result } = run;
  return (
    <section aria-label={`Run ${id}`}>
      <h2>{result === null ? `Run ${id} ${status === 'failed' ? 'failed' : 'was interrupted'}` : `Run ${id}`}</h2>
      <p className="hint">{describeSettings(settings)}</p>
      {result === null ? (
        <>
          <p className="problem" role="alert">
            {error ?? 'Pilotplan ended before this run did. The project is intact; run it again.'}
          </p>
          <button type="button" onClick={putAway}>
            Close
          </button>
        </>
      ) : (
        <>
          <Comparison {...result} />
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
    </section>
  );
}

function Comparison({ before, after }: TimedResult): ReactNode {
  return (
    <table className="comparison">
      <thead>
        <tr>
          <td />
          <th scope="col">Before</th>
          <th scope="col">After</th>
          <th scope="col">Change</th>
        </tr>
      </thead>
      <tbody>
        {compared.map((name) => (
          <tr key={name} title={figureStyles[name].help}>
            <th scope="row">{figureStyles[name].label}</th>
            <td>{formatFigure(name, before[name])}</td>
            <td>{formatFigure(name, after[name])}</td>
            <td>
              <Change name={name} before={before} after={after} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SimplerPlans({ result }: { result: TimedResult }): ReactNode {
  const others = yardstickPlans(result);
  if (others.length === 0) return null;
  const names = ['headroom', 'coverage', 'totalPilotW'] as const;
  const plans: [string, Figures][] = [['This plan', result.after], ...others];
  return (
    <table className="comparison" aria-label="Against simpler plans" title={simplerPlansHelp}>
      <thead>
        <tr>
          <td />
          {names.map((name) => (
            <th key={name} scope="col">
              {figureStyles[name].label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {plans.map(([title, figures]) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            {names.map((name) => (
              <td key={name}>{formatFigure(name, figures[name])}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Decision({ id, result }: { id: number; result: TimedResult }): ReactNode {
  const applicable = useApp(proposalOf) !== null;
  const applied = useProject((project) => project.runs.find((run) => run.id === id)?.decision === 'applied');
  const discard = (): void => attempt(backend.send('run-discard', { id }).then(putAway));

  if (changedCellCount(result) === 0) {
    return (
      <button type="button" onClick={discard}>
        Close
      </button>
    );
  }
  if (applied && !applicable) {
    return (
      <div className="pair">
        <p className="applied" role="status">
          <Check /> Applied
        </p>
        <button type="button" onClick={() => runCommand('export-csv')}>
          <Download />
          Export CSV…
        </button>
      </div>
    );
  }
  return (
    <>
      {!applicable && (
        <p className="caution">
          The network has been edited since this run started. Undo those edits to apply its plan, or optimise again.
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
