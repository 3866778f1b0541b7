import { type ReactNode, useMemo } from 'react';
import { assumedWarnings } from '../../../src/network/assumed-values.ts';
import { activePlan, baselinePlan } from '../../../src/network/plan-set.ts';
import { counted } from '../../../src/network/wording.ts';
import {
  changedCellCount,
  endingWords,
  floorWords,
  namedReferences,
} from '../../../src/optimize/run/result-wording.ts';
import { pilotShiftWords } from '../../../src/radio/coverage/pilots-gained-and-lost.ts';
import {
  figureChange,
  figureStyles,
  formatFigure,
  knownFigure,
  predatesCapacity,
} from '../../../src/radio/figure-wording.ts';
import type { Figures } from '../../../src/schemas/figures.ts';
import type { TimedResult } from '../../../src/schemas/run.ts';
import type { Settings } from '../../../src/schemas/run-settings.ts';
import { CarrierTable } from '../../plans/CarrierTable.tsx';
import { type Review, setState, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Comparison } from '../../ui/Comparison.tsx';
import { FigureTable } from '../../ui/FigureTable.tsx';
import { showChangeLimits } from '../run/RunSettings.tsx';
import { Decision } from './ApplyOrDiscard.tsx';
import { PostRunCheck } from './PostRunCheck.tsx';
import { reviewWarnings } from './review-warnings.ts';

type Name = keyof Figures;

const throughput: Name[] = ['edgeThroughputKbps', 'meanThroughputKbps'];
const leading: Name[] = ['served', 'coverage', ...throughput, 'areaCoverage', 'meanDownlinkLoad'];
const further: Name[] = ['blocked', 'headroom', 'overloaded', 'congestion', 'meanUplinkLoad', 'totalPilotW'];
const aimedAt: Record<Settings['objective'], Name[]> = {
  capacity: [],
  'uplink-load': ['meanUplinkLoad'],
  'pilot-power': ['totalPilotW'],
  throughput: [],
};

const simplerPlansHelp =
  '“All at” is the best single power for every cell, within each one’s bounds. “Gain-based” gives each cell the least power that covers the users for whom it has the highest gain.';

function capacityName({ after }: TimedResult): 'capacity' | 'headroom' {
  return predatesCapacity(after) ? 'headroom' : 'capacity';
}

/** What a plan changes, what it gains and who loses; then whether to believe it. */
export function RunResult({ run, result }: { run: Review; result: TimedResult }): ReactNode {
  const { id, settings, unticked, pending } = run;
  const { before, after } = result;
  const planSet = useProject((project) => project.planSet);
  const assumed = useMemo(() => assumedWarnings(activePlan(planSet).network, baselinePlan(planSet).network), [planSet]);
  const all = unticked && changedCellCount(unticked.whole);
  const changed = all === undefined ? changedCellCount(result) : all - (unticked?.ids.length ?? 0);
  const isKnown = pending === undefined;
  const capacity = capacityName(result);
  const headline = settings.objective === 'throughput' ? throughput : [];
  const first = [...new Set([...headline, capacity, ...leading, ...aimedAt[settings.objective]])];
  const table = (names: Name[]): ReactNode => (
    <FigureTable
      before={before}
      after={after}
      titles={['Before', 'After']}
      names={names.filter((name) => knownFigure(after, name) !== undefined)}
    />
  );
  return (
    <>
      <p className="spread">
        <strong>
          {all !== undefined
            ? `${changed} of the run’s ${counted(all, 'change')} ticked.`
            : changed === 0
              ? 'No better plan was found.'
              : `The plan changes ${changed} of ${counted(result.plan.length, 'cell')}.`}
        </strong>
        {changed > 1 && all === undefined && (
          <Button className="link" title="Limit the changes of the next run." onClick={showChangeLimits}>
            Fewer…
          </Button>
        )}
      </p>
      <div className={pending ? 'stale' : undefined} aria-busy={pending === true}>
        {table(first)}
      </div>
      {pending === true && <p className="hint">Working out the figures for the ticked changes…</p>}
      {isKnown && changed > 0 && Number.isFinite(result.pilotsLost) && (
        <p>
          {pilotShiftWords(result)}{' '}
          <Button className="link" onClick={() => setState({ overlay: 'pilot-change' })}>
            Show where
          </Button>
        </p>
      )}
      {[...reviewWarnings(run, activePlan(planSet).network), ...assumed].map((warning) => (
        <p key={warning} className="caution">
          {warning}
        </p>
      ))}
      {isKnown && figureChange(capacity, before[capacity], after[capacity]).verdict === 'worse' && (
        <p className="caution">This plan lowers capacity.</p>
      )}
      <Decision id={id} changesNothing={changed === 0 && all === undefined && isKnown} />
      {isKnown && changed > 0 && <PostRunCheck id={id} result={result} objective={settings.objective} />}
      {settings.objective === 'uplink-load' && <p>{floorWords(result)}</p>}
      {(after.carriers?.length ?? 0) > 1 && <h3>By carrier</h3>}
      <CarrierTable figures={after} before={before} />
      <details>
        <summary>More figures</summary>
        {table(further.filter((name) => !first.includes(name)))}
        <SimplerPlans result={result} lead={first[0]} />
      </details>
      <p className="hint">
        {endingWords[result.ending]} It took {result.seconds.toFixed(1)} s, with a coverage target of{' '}
        {formatFigure('coverage', result.coverageTarget)}. All figures are model predictions.
      </p>
    </>
  );
}

function SimplerPlans({ result, lead }: { result: TimedResult; lead: Name }): ReactNode {
  const others = namedReferences(result);
  if (others.length === 0) return null;
  const names = [lead, 'coverage', 'totalPilotW'] as const;
  const plans: [string, Figures][] = [['This plan', result.after], ...others];
  return (
    <Comparison
      label="Against simpler plans"
      help={simplerPlansHelp}
      titles={names.map((name) => (name === 'edgeThroughputKbps' ? 'Edge' : figureStyles[name].label))}
      rows={plans.map(([title, figures]) => ({
        name: title,
        values: names.map((name) => formatFigure(name, figures[name])),
      }))}
    />
  );
}
