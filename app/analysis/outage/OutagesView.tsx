import type { ReactNode } from 'react';
import { lossColumns, lossKeys, rankingWords } from '../../../src/analysis/outage/wording.ts';
import { formatUsers } from '../../../src/analysis/retuning/wording.ts';
import type { OutageRanking, SiteLoss } from '../../../src/schemas/site-questions.ts';
import { attempt } from '../../state/actions.ts';
import { type Answered, type AppState, useApp, useProject } from '../../state/store.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import { PlanAnswer } from '../retuning/PlanAnswer.tsx';
import { rankOutages, showOutage } from './actions.ts';
import { SiteOutage } from './SiteOutage.tsx';

const columns: Column<SiteLoss>[] = [
  { title: 'Site', textWidth: 1.5, render: ({ name }) => name },
  ...lossKeys.map((key) => ({
    title: lossColumns[key].label,
    help: lossColumns[key].help,
    render: (site: SiteLoss): ReactNode =>
      key === 'usersLost' ? <strong>{formatUsers(site[key])}</strong> : formatUsers(site[key]),
  })),
];

const rankingIn = ({ outageRanking }: AppState): Answered<OutageRanking> | null => outageRanking;

export function OutagesView(): ReactNode {
  const failedId = useApp((state) => state.failedSiteId);
  const failed = useProject(({ network }) => network.sites.find(({ id }) => id === failedId));
  const selectedId = useApp(({ selection }) => selection?.kind === 'site' && selection.id);
  if (failed !== undefined) return <SiteOutage site={failed} />;
  return (
    <PlanAnswer
      kind="outages"
      answerIn={rankingIn}
      ask={rankOutages}
      verb="Rank the sites"
      task="Failing each site in turn…"
    >
      {({ sites }) => (
        <>
          <p className="site-verdict hint">{rankingWords} Choose one to compensate for it.</p>
          <Table
            label="Sites by users lost"
            columns={columns}
            rows={sites}
            isSelected={({ id }) => id === selectedId}
            onChoose={({ id }) => attempt(showOutage(id))}
          />
        </>
      )}
    </PlanAnswer>
  );
}
