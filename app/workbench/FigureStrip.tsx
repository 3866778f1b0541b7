import type { ReactNode } from 'react';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { figureStyles, formatFigure, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';
import { usePlanFigures } from '../plans/figures.ts';
import { useWhatIf } from '../plans/what-if.ts';
import { isStale, proposalOf } from '../state/shown-plan.ts';
import { useApp, useProject } from '../state/store.ts';
import { Change } from '../ui/Change.tsx';

const names: (keyof Figures)[] = [
  'capacity',
  'coverage',
  'served',
  'meanUplinkLoad',
  'meanDownlinkLoad',
  'totalPilotW',
];

export function FigureStrip(): ReactNode {
  const assessment = useProject((project) => project.assessment);
  const running = useProject((project) => project.activeRun !== null);
  const proposal = useApp(proposalOf);
  const stale = useApp(isStale);
  const baseline = useProject(({ planSet }) =>
    planSet.activeId === planSet.baselineId ? null : baselinePlan(planSet),
  );
  const baselineFigures = usePlanFigures(baseline);
  // A run's before and after share their assumptions.
  const isWhatIf = useWhatIf().length > 0 && proposal === null;
  // A quick estimate comes before the exact figures.
  const pending = proposal === null && assessment?.figures?.complete === false;
  const figures = proposal?.after ?? assessment?.figures?.present;
  const reference = proposal?.before ?? (typeof baselineFigures === 'object' ? baselineFigures : null);

  return (
    <section
      className={stale || running ? 'figure-strip stale' : 'figure-strip'}
      aria-label="Predicted figures"
      aria-busy={stale || pending || (baseline !== null && baselineFigures === undefined)}
    >
      {figures === undefined ? (
        <p className="hint">{stale ? 'Working out the figures…' : assessment?.reason}</p>
      ) : (
        names.map((name) => (
          <dl key={name} title={figureStyles[name].help} data-figure={name}>
            <dt>{figureStyles[name].label}</dt>
            <dd className={name === 'capacity' && figures.capacity < 1 ? 'value worse' : 'value'}>
              {formatFigure(name, knownFigure(figures, name))}
            </dd>
            <dd>
              {reference ? (
                <Change name={name} before={reference} after={figures} isWhatIf={isWhatIf} />
              ) : (
                <span className="change neutral">{baseline === null ? 'baseline' : '–'}</span>
              )}
            </dd>
          </dl>
        ))
      )}
    </section>
  );
}
