import { type ReactNode, useEffect, useMemo } from 'react';
import { isReoriented } from '../../../src/network/plan.ts';
import { sitedCellsById } from '../../../src/network/queries.ts';
import { counted } from '../../../src/network/wording.ts';
import { type CellChange, changesOf, loadShiftWords, tuningWords } from '../../../src/optimize/run/changes.ts';
import type { TimedResult } from '../../../src/schemas/run.ts';
import { chooseRow } from '../../cell-table/choose-row.ts';
import { attempt } from '../../state/actions.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { type Review, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import { reviewWarnings } from './review-warnings.ts';
import { explainReview, tick } from './ticks.ts';

/** A run's changes, each with its loads and its reason. They can be unticked until they are applied. */
export function ResultChanges({ review, result }: { review: Review; result: TimedResult }): ReactNode {
  const { id, unticked, pending, reasons } = review;
  const network = useProject((project) => project.network);
  const isProposal = useApp(proposalOf) !== null;
  const selected = useSelectedCellIds();
  const whole = unticked?.whole ?? result;
  // The rows keep their order as the figures follow the ticks.
  const all = useMemo(() => changesOf(whole), [whole]);
  const cells = useMemo(() => sitedCellsById(network), [network]);
  const left = useMemo(() => new Set(unticked?.ids), [unticked]);
  const loads = useMemo(() => new Map(result.plan.map((cell, index) => [cell.id, index])), [result]);
  const reasonOf = useMemo(() => textsOf(reasons), [reasons]);
  const wholeReasonOf = useMemo(() => textsOf(unticked?.reasons), [unticked]);
  const isUnexplained = reasons === undefined;
  useEffect(() => {
    if (isUnexplained) attempt(explainReview());
  }, [result.plan, isUnexplained]);

  const nameOf = (change: CellChange): string => cells.get(change.id)?.cell.name ?? change.after.name;
  const load = (
    title: string,
    key: 'downlinkLoad' | 'uplinkLoad',
    limit: number,
    help: string,
  ): Column<CellChange> => ({
    title,
    help,
    render: (change: CellChange): ReactNode => {
      const [before, after] = [result.before, result.after].map((side) => side.cells[loads.get(change.id) ?? 0][key]);
      return (
        <span className={pending ? 'stale' : after > limit ? 'worse' : undefined}>{loadShiftWords(before, after)}</span>
      );
    },
  });
  const why = (change: CellChange): string => {
    if (left.has(change.id)) return `Unticked. ${wholeReasonOf.get(change.id) ?? ''}`;
    return reasonOf.get(change.id) ?? (typeof reasons === 'string' ? reasons : 'Working it out…');
  };
  const columns: Column<CellChange>[] = [
    {
      title: 'Cell',
      textWidth: 1.25,
      render: (change) => (
        <span className="ticked-cell" title={nameOf(change)}>
          {isProposal && (
            <input
              type="checkbox"
              aria-label={`Change ${nameOf(change)}`}
              checked={!left.has(change.id)}
              onClick={(event) => event.stopPropagation()}
              onChange={({ target }) => attempt(tick([change.id], target.checked))}
            />
          )}
          <button type="button">{nameOf(change)}</button>
        </span>
      ),
    },
    {
      title: 'Change',
      textWidth: all.some(({ before, after }) => isReoriented(before, after)) ? 1.75 : 1.25,
      render: (change) => <TwoLines text={unbroken(tuningWords(change))} isStruck={left.has(change.id)} />,
    },
    load(
      'Downlink',
      'downlinkLoad',
      1,
      'The power that the cell needs, as a share of its maximum: before, and with the ticked changes.',
    ),
    load(
      'Uplink',
      'uplinkLoad',
      network.radio.maxUplinkLoad,
      'The share of the cell’s received power that comes from users: before, and with the ticked changes.',
    ),
    {
      title: 'Why',
      help: 'What the change does most, with the other ticked changes made too. Users are those connected at once, on average.',
      textWidth: 4.1,
      render: (change) => <TwoLines text={why(change)} isFaded={pending !== undefined || !reasonOf.has(change.id)} />,
    },
  ];

  const rows = isProposal ? all : all.filter((change) => !left.has(change.id));
  const [warning] = unticked === undefined ? [] : reviewWarnings(review, network);
  const summary = !isProposal
    ? `${counted(rows.length, 'change')} from run ${id}, with each cell’s load before and after.`
    : unticked === undefined
      ? `${counted(all.length, 'change')} in run ${id}, with each cell’s load. Untick any that you don’t want.`
      : `${all.length - left.size} of ${counted(all.length, 'change')} ticked.`;
  return (
    <div className="sheet result-changes">
      <div className="drawer-bar">
        <span title={warning}>
          <span className="hint">{summary}</span>{' '}
          {warning && (
            <strong className="worse" role="status">
              {warning}
            </strong>
          )}
        </span>
        {isProposal && (
          <Button
            className="small"
            onClick={() =>
              tick(
                all.map((change) => change.id),
                unticked !== undefined,
              )
            }
          >
            {unticked === undefined ? 'Untick all' : 'Tick all'}
          </Button>
        )}
      </div>
      <Table
        label="Changes"
        editable
        columns={columns}
        rows={rows}
        keyOf={(change) => change.id}
        isSelected={(change) => selected.has(change.id)}
        onChoose={(change, keys) => {
          const sited = cells.get(change.id);
          if (sited !== undefined) chooseRow(sited, keys);
        }}
      />
    </div>
  );
}

function textsOf(reasons: Review['reasons']): Map<number, string> {
  return new Map(typeof reasons === 'object' ? reasons.map(({ id, text }) => [id, text]) : []);
}

function TwoLines({ text, isStruck, isFaded }: { text: string; isStruck?: boolean; isFaded?: boolean }): ReactNode {
  return (
    <span className={`two-lines${isStruck || isFaded ? ' hint' : ''}`} title={text}>
      {isStruck ? <s>{text}</s> : text}
    </span>
  );
}

/** A list that wraps only after its commas. */
function unbroken(list: string): string {
  return list.replace(/(?<!,) /g, '\u00a0');
}
