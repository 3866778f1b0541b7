import path from 'node:path';
import { Backend } from '../../src/backend/backend.ts';
import { allCells } from '../../src/network/queries.ts';
import { Project } from '../../src/store/project.ts';
import { testHost } from '../support/host.ts';
import { scratchFolder } from './measure.ts';

const onCell =
  (patchOf) =>
  ({ cell }) => ({ type: 'cells-update', updates: [{ id: cell.id, patch: patchOf(cell) }] });

const kinds = {
  power: onCell((cell) => ({ cpichDbm: cell.cpichDbm - 2 })),
  tilt: onCell((cell) => ({ tiltDeg: cell.tiltDeg + 2 })),
  azimuth: onCell((cell) => ({ azimuthDeg: (cell.azimuthDeg + 30) % 360 })),
  'switched off': onCell(() => ({ enabled: false })),
};

/** Milliseconds from an edit's request, through SQLite and the worker process, to its loads and coverage. */
export async function editLatencies(network, count) {
  const file = path.join(scratchFolder, 'edits.pilotplan');
  Project.create(file, network).close();
  let onAssessed = (_assessment) => {};
  const backend = new Backend(
    testHost((name) => path.join(scratchFolder, name)),
    (text) => {
      const { event, payload } = JSON.parse(text);
      if (event === 'project-assessed') onAssessed(payload);
    },
  );
  const untilComplete = (name, params) =>
    new Promise((resolve, reject) => {
      const start = performance.now();
      const times = [];
      onAssessed = ({ figures }) => {
        times.push(performance.now() - start);
        if (figures.complete) resolve(times[0]);
      };
      backend.request(name, params).catch(reject);
    });

  await untilComplete('project-open', { path: file });
  const cells = allCells(network);
  const latencies = {};
  for (const [kind, changeOf] of Object.entries(kinds)) {
    latencies[kind] = [];
    for (let index = 0; index < count; index++) {
      const change = changeOf(cells[Math.floor((index * cells.length) / count)]);
      latencies[kind].push(await untilComplete('project-edit', { label: kind, changes: [change] }));
      await untilComplete('project-undo', {});
    }
  }
  await backend.close();
  return latencies;
}
