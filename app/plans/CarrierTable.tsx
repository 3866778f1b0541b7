import type { ReactNode } from 'react';
import type { Network } from '../../src/network/schema.ts';
import { formatLoad } from '../../src/network/wording.ts';
import { formatFigure } from '../../src/radio/figure-wording.ts';
import type { Evaluation, Figures } from '../../src/schemas/figures.ts';
import { Change } from '../ui/Change.tsx';
import { Comparison } from '../ui/Comparison.tsx';
import { carrierFigures } from './carrier-figures.ts';

interface Props {
  figures: Evaluation;
  /** What changes are measured from, and its network if that can have other carriers. */
  before?: Evaluation;
  beforeNetwork?: Network;
  isWhatIf?: boolean;
}

const titles = { capacity: 'Capacity', coverage: 'Coverage', served: 'Served', edgeThroughputKbps: 'Edge' };

/** Each carrier's main figures beside the total. With one carrier there is nothing to show. */
export function CarrierTable({ figures, before, beforeNetwork, isWhatIf }: Props): ReactNode {
  const { carriers = [], edgeThroughputKbps } = figures;
  if (carriers.length < 2) return null;
  const names = ['capacity', 'coverage', edgeThroughputKbps === undefined ? 'served' : 'edgeThroughputKbps'] as const;
  const values = (userShare: number, now: Partial<Figures>, old?: Partial<Figures>): ReactNode[] => [
    formatLoad(userShare),
    ...names.map((name) => (
      <div key={name} className="with-change">
        {formatFigure(name, now[name])}
        {old && <Change name={name} before={old} after={now} isWhatIf={isWhatIf} />}
      </div>
    )),
  ];
  return (
    <Comparison
      label="Figures by carrier"
      help={`Each carrier’s share of the users, and its figures over those users.${names[2] === 'served' ? '' : ' Edge is the edge throughput.'}`}
      titles={['Users', ...names.map((name) => titles[name])]}
      rows={[
        ...carriers.map((own) => ({
          name: own.name,
          values: values(own.userShare, own, before && carrierFigures(before, own, beforeNetwork)),
        })),
        { name: 'All', values: values(1, figures, before) },
      ]}
    />
  );
}
