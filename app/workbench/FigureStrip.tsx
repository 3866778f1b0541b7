import type { ReactNode } from 'react';
import { hasSeveralCarriers } from '../../src/network/carriers.ts';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { formatLoad } from '../../src/network/wording.ts';
import { figureStyles, formatFigure, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';
import { carrierFigures } from '../plans/carrier-figures.ts';
import { usePlanFigures } from '../plans/figures.ts';
import { useOwnStart } from '../plans/own-start.ts';
import { useWhatIf } from '../plans/what-if.ts';
import { shownCarrier } from '../state/shown-carrier.ts';
import { isStale, proposalOf } from '../state/shown-plan.ts';
import { useApp, useProject } from '../state/store.ts';
import { Change, lacksHsdpa } from '../ui/Change.tsx';

const names: (keyof Figures)[] = [
  'capacity',
  'coverage',
  'served',
  'edgeThroughputKbps',
  'meanThroughputKbps',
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
  const whole = proposal?.after ?? assessment?.figures?.present;
  const wholeReference = proposal?.before ?? (typeof baselineFigures === 'object' ? baselineFigures : null);
  const network = useProject((project) => project.network);
  const carrier = useApp(shownCarrier);
  // A run's result keeps the names that the carriers had then.
  const own = carrier && whole && carrierFigures(whole, carrier, proposal === null ? network : undefined);
  const figures = carrier === null ? whole : own || undefined;
  const reference =
    carrier && wholeReference
      ? carrierFigures(wholeReference, carrier, proposal === null ? baseline?.network : undefined)
      : wholeReference;
  const shown = names.filter((name) => figures !== undefined && !lacksHsdpa(name, figures));
  const reason = whole === undefined ? assessment?.reason : `Every cell of ${carrier?.name} is switched off.`;
  const unmeasured = baseline === null ? 'baseline' : wholeReference === null ? '–' : 'new';
  // The quick estimate leaves the carriers' figures as they were.
  const isFaded = stale || running || (carrier !== null && pending);

  const { start: ownStart, isPending: isStartPending } = useOwnStart();
  const start = proposal === null && figures !== undefined ? ownStart : null;
  const startFigures = start && (carrier === null ? start.figures : carrierFigures(start.figures, carrier));
  const scope = [
    hasSeveralCarriers(network) &&
      `${carrier === null ? 'All carriers together' : `Carrier ${carrier.name} alone`}${own ? `, with ${formatLoad(own.userShare)} of the users` : ''}`,
    startFigures && `The effect of this plan’s edits since ${start.since}, and in all from “${baseline?.name}”`,
  ]
    .filter(Boolean)
    .join('. ');

  return (
    <>
      {scope !== '' && (
        <p className="figure-scope hint clipped" title={scope}>
          {scope}
        </p>
      )}
      <section
        className={`figure-strip${shown.includes('edgeThroughputKbps') ? ' dense' : ''}${startFigures ? ' two-changes' : ''}${isFaded ? ' stale' : ''}`}
        aria-label="Predicted figures"
        aria-busy={stale || pending || (baseline !== null && (baselineFigures === undefined || isStartPending))}
      >
        {figures === undefined ? (
          <p className="hint">{stale || pending ? 'Working out the figures…' : reason}</p>
        ) : (
          shown.map((name) => (
            <dl key={name} title={figureStyles[name].help} data-figure={name}>
              <dt>{figureStyles[name].label}</dt>
              <dd className={name === 'capacity' && figures.capacity < 1 ? 'value worse' : 'value'}>
                {formatFigure(name, knownFigure(figures, name))}
              </dd>
              {startFigures && (
                <dd className="own-effect">
                  <Change name={name} before={startFigures} after={figures} isWhatIf={start.isWhatIf} />
                </dd>
              )}
              <dd>
                {reference && !lacksHsdpa(name, reference) ? (
                  <>
                    <Change
                      name={name}
                      before={reference}
                      after={figures}
                      isWhatIf={isWhatIf || Boolean(startFigures)}
                    />
                    {startFigures && <span className="change neutral"> in all</span>}
                  </>
                ) : (
                  <span className="change neutral">{unmeasured}</span>
                )}
              </dd>
            </dl>
          ))
        )}
      </section>
    </>
  );
}
