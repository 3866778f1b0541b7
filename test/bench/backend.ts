import path from 'node:path';
import { Backend } from '../../src/backend/backend.ts';
import { allCells } from '../../src/network/queries.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { testHost } from '../support/host.ts';
import { scratchFile, scratchFolder } from './measure.ts';

// What the window waits for, timed through the backend's requests, SQLite and real worker processes.

const hasAllFigures = ({ event, payload }) => {
  if (event !== 'project-assessed') return false;
  if (payload.figures === null) throw new Error(payload.reason);
  return payload.figures.complete;
};

/**
 * Gives `use` a way to make a request of an open project. It waits for the reply and for any event that `isLast`
 * picks, and gives the `seconds` until then and the events by name, each with its own.
 */
async function onProject({ network, baseline }, use) {
  const file = scratchFile('pilotplan');
  Project.create(file, network, baseline).close();
  let onEvent = (_message) => {};
  const backend = new Backend(
    testHost((name) => path.join(scratchFolder, name)),
    (text) => onEvent(JSON.parse(text)),
  );
  const request = async (name, params, isLast = undefined) => {
    const [start, events] = [performance.now(), []];
    const elapsed = () => (performance.now() - start) / 1000;
    const last = new Promise((resolve, reject) => {
      onEvent = (message) => {
        events.push({ ...message, seconds: elapsed() });
        try {
          if (isLast?.(message)) resolve();
        } catch (error) {
          reject(error);
        }
      };
    });
    await Promise.all([backend.request(name, params), isLast && last]);
    return { seconds: elapsed(), named: (wanted) => events.filter(({ event }) => event === wanted) };
  };
  try {
    await request('project-open', { path: file }, hasAllFigures);
    return await use(request);
  } finally {
    await backend.close();
  }
}

const patches = {
  power: (cell) => ({ cpichDbm: cell.cpichDbm - 2 }),
  tilt: (cell) => ({ tiltDeg: cell.tiltDeg + 2 }),
  azimuth: (cell) => ({ azimuthDeg: (cell.azimuthDeg + 30) % 360 }),
  'switched off': () => ({ enabled: false }),
};

/** By kind of edit, the seconds until the `first` figures and until `all` of them, for each of `count` cells. */
export function editTimes(network, count) {
  return onProject({ network }, async (request) => {
    const cells = allCells(network);
    const times = {};
    for (const [kind, patchOf] of Object.entries(patches)) {
      times[kind] = { first: [], all: [] };
      for (let index = 0; index < count; index++) {
        const { cell } = cells[Math.floor((index * cells.length) / count)];
        const changes = [{ type: 'cells-update', updates: [{ id: cell.id, patch: patchOf(cell) }] }];
        const { seconds, named } = await request('project-edit', { label: kind, changes }, hasAllFigures);
        times[kind].first.push(named('project-assessed')[0].seconds);
        times[kind].all.push(seconds);
        await request('project-undo', {}, hasAllFigures);
      }
    }
    return times;
  });
}

/** The seconds until the first figures, when each of `count` sites is moved by about 200 m. */
export function moveTimes(network, count) {
  return onProject({ network }, async (request) => {
    const times = [];
    for (let index = 0; index < count; index++) {
      const { id, lat } = network.sites[Math.floor((index * network.sites.length) / count)];
      const changes = [{ type: 'site-update', id, patch: { lat: lat + 0.002 } }];
      const { named } = await request('project-edit', { label: 'move', changes }, hasAllFigures);
      times.push(named('project-assessed')[0].seconds);
    }
    return times;
  });
}

/** How often an export's bar moves, and the longest that it stands still. */
export function exportProgress(planPair, format) {
  return onProject(planPair, async (request) => {
    const { seconds, named } = await request('project-export', { path: scratchFile(format), format });
    const moves = named('export-progressed').filter(
      ({ payload }, index, all) => JSON.stringify(payload) !== JSON.stringify(all[index - 1]?.payload),
    );
    const times = [0, ...moves.map((move) => move.seconds), seconds];
    const stillSeconds = Math.max(...times.slice(1).map((time, index) => time - times[index]));
    return { seconds, moves: moves.length, stillSeconds };
  });
}

/** Each forecast of a default run's length, as a multiple of the real one. */
export function forecastRatios(network) {
  return onProject({ network }, async (request) => {
    const { seconds, named } = await request('run-start', defaultSettings, ({ event }) => event === 'run-ended');
    const [{ payload: run }] = named('run-ended');
    if (run.result === null) throw new Error(run.error);
    return named('run-progressed')
      .filter(({ payload }) => payload.secondsLeft !== null)
      .map((event) => (event.seconds + event.payload.secondsLeft) / seconds);
  });
}
