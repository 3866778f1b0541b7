import { tidy } from '../../../network/defaults.ts';
import { mechanicalTiltOf } from '../../../network/mechanical-tilt.ts';
import { writeCsv } from '../../formats/csv.ts';
import { outOfBounds } from '../../formats/out-of-bounds.ts';
import { type CrewJob, obstacles } from './antenna-changes.ts';
import { grouped } from './vendor.ts';

const columns = [
  ...['site', 'lat', 'lon', 'cells', 'heightM', 'task', 'oldAzimuthDeg', 'newAzimuthDeg'],
  ...['oldTiltDeg', 'newTiltDeg', 'tiltChangeDeg', 'mechanicalTiltDeg', 'remarks'],
];

/** A row for each antenna, with a site's together so that one visit does them all. Its old values are its rollback. */
export function writeWorkOrder(jobs: CrewJob[]): string {
  const rows = [...grouped(jobs, ({ site }) => site).values()].flat().map((job) => {
    const { site, cell, old = cell, cells, turns, obstacle } = job;
    // A tilt that a motor makes is not the crew's to make again.
    const tilt = obstacle === undefined ? [] : [old.tiltDeg, cell.tiltDeg, tidy(cell.tiltDeg - old.tiltDeg)];
    return [
      ...[site.name, site.lat, site.lon, cells.map((each) => each.cell.name).join(', '), cell.heightM],
      [turns && 'turn', obstacle && 'tilt'].filter(Boolean).join(' and '),
      ...[old, cell].map(({ azimuthDeg }) => azimuthDeg ?? 'omni'),
      ...[tilt[0], tilt[1], tilt[2], obstacle && mechanicalTiltOf(cell)],
      [obstacle && obstacles[obstacle], outOfBounds(cell, obstacle ? ['tilt', 'azimuth'] : ['azimuth'])]
        .filter(Boolean)
        .join('; '),
    ];
  });
  return writeCsv([columns, ...rows]);
}
