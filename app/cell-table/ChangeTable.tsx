import type { ReactNode } from 'react';
import { angleWords, differ } from '../../src/network/plan.ts';
import { counted, formatChangeDb, formatDb } from '../../src/network/wording.ts';
import { ResultChanges } from '../optimize/result/ResultChanges.tsx';
import { useSelectedCellIds } from '../state/selection.ts';
import { isRunOnThisPlan, proposalOf, type ShownCell, useShownCells } from '../state/shown-plan.ts';
import { type AppState, type Review, useApp } from '../state/store.ts';
import { type Column, Table } from '../ui/Table.tsx';
import { chooseRow } from './choose-row.ts';

const changeColumns: Column<ShownCell>[] = [
  { title: 'Cell', textWidth: 2, render: ({ cell }) => cell.name },
  { title: 'Site', textWidth: 1, render: ({ site }) => site.name },
  { title: 'Old, dBm', render: ({ old }) => formatDb(old.cpichDbm) },
  { title: 'New, dBm', render: ({ cpichDbm }) => formatDb(cpichDbm) },
  { title: 'Change, dB', render: ({ changeDb }) => formatChangeDb(changeDb) },
  { title: 'Tilt', render: (shown) => angleWords(shown.old, shown, 'tiltDeg') },
  { title: 'Azimuth', render: (shown) => angleWords(shown.old, shown, 'azimuthDeg') },
];

/** The reviewed run, if the changes on show are exactly its own: as a preview, or applied to the baseline. */
function explainedReviewOf(state: AppState): Review | null {
  const { review, project } = state;
  if (proposalOf(state) !== null) return review;
  const isApplied =
    project?.activeRun === null &&
    review?.resultFingerprint === project.fingerprint &&
    review.fingerprint !== project.fingerprint &&
    review.fingerprint === project.planFingerprints[project.planSet.baselineId];
  return isApplied ? review : null;
}

export function ChangeTable(): ReactNode {
  const review = useApp(explainedReviewOf);
  return review?.result ? <ResultChanges review={review} result={review.result} /> : <PlanChanges />;
}

function PlanChanges(): ReactNode {
  const changed = useShownCells().filter((shown) => differ(shown, shown.old));
  const selected = useSelectedCellIds();
  const inRun = useApp(isRunOnThisPlan);
  if (changed.length === 0)
    return (
      <p className="empty">
        No power, tilt or azimuth differs from the baseline. Optimize, and the changes are listed here.
      </p>
    );
  return (
    <>
      <p className="drawer-bar hint">
        {counted(changed.length, 'change')} of power, tilt or azimuth{' '}
        {inRun ? 'in this run.' : 'from the baseline, as the CSV export has them.'}
      </p>
      <Table
        label="Changes"
        columns={changeColumns}
        rows={changed}
        isSelected={({ cell }) => selected.has(cell.id)}
        onChoose={chooseRow}
      />
    </>
  );
}
