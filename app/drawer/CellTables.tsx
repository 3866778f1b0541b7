import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { baselineReset, differ } from '../../src/network/plan.ts';
import { attempt, edit } from '../state/actions.ts';
import { select } from '../state/editing.ts';
import { selectedCellIdOf } from '../state/selection.ts';
import { isStale, proposalOf, type ShownCell, useShownCells } from '../state/shown.ts';
import { setState, useApp } from '../state/store.ts';
import { counted, formatChangeDb, formatDb, formatLoad } from '../ui/numbers.ts';
import { type Column, Table } from './Table.tsx';

const nameColumns: Column<ShownCell>[] = [
  {
    title: 'Cell',
    textWidth: 2,
    render: ({ cell }) => (
      <>
        {cell.name} {cell.locked && <Lock role="img" aria-label="locked" />}
      </>
    ),
  },
  { title: 'Site', textWidth: 1, render: ({ site }) => site.name },
];

const cellColumns: Column<ShownCell>[] = [
  ...nameColumns,
  { title: 'Azimuth', render: ({ cell }) => (cell.azimuthDeg === null ? 'omni' : `${cell.azimuthDeg}°`) },
  { title: 'CPICH, dBm', render: ({ cell, cpichDbm }) => (cell.enabled ? formatDb(cpichDbm) : 'off') },
  { title: 'Min, dBm', render: ({ cell }) => formatDb(cell.cpichMinDbm) },
  { title: 'Max, dBm', render: ({ cell }) => formatDb(cell.cpichMaxDbm) },
  { title: 'Uplink', render: ({ loads }) => <Load value={loads?.uplinkLoad} link="uplink" /> },
  { title: 'Downlink', render: ({ loads }) => <Load value={loads?.downlinkLoad} link="downlink" /> },
];

const changeColumns: Column<ShownCell>[] = [
  ...nameColumns,
  { title: 'Old, dBm', render: ({ old }) => formatDb(old.cpichDbm) },
  { title: 'New, dBm', render: ({ cpichDbm }) => formatDb(cpichDbm) },
  { title: 'Change, dB', render: ({ changeDb }) => formatChangeDb(changeDb) },
  {
    title: 'Tilt',
    render: ({ old, tiltDeg }) => (old.tiltDeg === tiltDeg ? `${tiltDeg}°` : `${old.tiltDeg}° → ${tiltDeg}°`),
  },
];

function Load({ value, link }: { value: number | undefined; link: 'uplink' | 'downlink' }): ReactNode {
  const limit = useApp(({ project }) => (link === 'uplink' ? project?.network.radio.maxUplinkLoad : undefined)) ?? 1;
  const stale = useApp(isStale);
  return <span className={stale ? 'stale' : (value ?? 0) > limit ? 'worse' : undefined}>{formatLoad(value)}</span>;
}

function LinkedTable({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: Column<ShownCell>[];
  rows: ShownCell[];
}): ReactNode {
  const selectedId = useApp(selectedCellIdOf);
  const choose = ({ site, cell }: ShownCell): void => {
    select({ kind: 'site', id: site.id, cellId: cell.id });
    setState({ focus: { lat: site.lat, lon: site.lon } });
  };
  return (
    <Table
      label={label}
      columns={columns}
      rows={rows}
      selectedIndex={rows.findIndex(({ cell }) => cell.id === selectedId)}
      onChoose={choose}
    />
  );
}

export function CellTable(): ReactNode {
  const cells = useShownCells();
  if (cells.length === 0) return <p className="empty">No cells yet. Place a site on the map.</p>;
  return <LinkedTable label="Cells" columns={cellColumns} rows={cells} />;
}

export function ChangeTable(): ReactNode {
  const changed = useShownCells().filter((shown) => differ(shown, shown.old));
  const inRun = useApp((state) => Boolean(state.project?.activeRun || proposalOf(state)));
  if (changed.length === 0)
    return <p className="empty">No changes yet. Optimize, and the powers that change are listed here.</p>;
  return (
    <>
      <div className="table-note">
        {counted(changed.length, 'change')} {inRun ? 'in this run.' : 'from the baseline, as the CSV export has them.'}
        {!inRun && (
          <button
            type="button"
            className="link"
            title="For when the live network has these powers and tilts."
            onClick={() => attempt(edit('set the baseline', baselineReset))}
          >
            Make this plan the baseline
          </button>
        )}
      </div>
      <LinkedTable label="Changes" columns={changeColumns} rows={changed} />
    </>
  );
}
