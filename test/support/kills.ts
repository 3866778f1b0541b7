import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import seedrandom from 'seedrandom';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { allPoints } from '../../src/network/queries.ts';
import { defaultImportOptions } from '../../src/schemas/import-options.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { inProject, readDocument } from './documents.ts';
import { cellsOf, village } from './networks.ts';
import { geoTiff } from './rasters.ts';
import { startServing } from './serving.ts';
import { root } from './shared.ts';

export const endless = { ...defaultSettings, effort: 'quick', cooling: 'logarithmic', maxChains: 1e6 };
const importedPoints = 6000;

/** Each edit writes its number into every cell, so one that is half made would show. */
const numbered = (number) => ({
  label: `edit ${number}`,
  changes: [
    {
      type: 'cells-update',
      updates: cellsOf(village()).map(({ id }) => ({ id, patch: { extras: { edit: String(number) } } })),
    },
  ],
});

/** Each writes a file that carries the import's number, and reads back that of the one which has landed whole. */
const imports = {
  'an import': {
    name: 'users.csv',
    content(number) {
      const rows = Array.from({ length: importedPoints }, (_, index) => `52.001,${5 + index / 1e6},${number / 1000}`);
      return ['lat,lon,users', ...rows].join('\n');
    },
    landed(network) {
      const points = allPoints(network);
      if (points[0].lat !== 52.001) return 0;
      assert.equal(points.filter(({ users }) => users === points[0].users).length, importedPoints);
      return Math.round(1000 * points[0].users);
    },
  },
  'a raster import': {
    name: 'terrain.tif',
    content: (number) =>
      geoTiff('', (lon) => number + (lon > 5 ? 50 : 0), { step: 0.0004, columns: 250, rows: 250 }).bytes,
    landed(network) {
      const terrain = network.ground?.terrain;
      if (!terrain) return 0;
      // A scenario holds every sample, so this reads the whole raster back.
      assert.ok(writeScenario(network).includes('"terrain"'));
      assert.equal(terrain.highestM, terrain.lowestM + 50);
      return terrain.lowestM;
    },
  },
};

export const activities = ['edits', 'a run', ...Object.keys(imports), 'a migration'];

/** Kills a server again and again, and throws unless its project is whole each time. Returns the kills in mid-write. */
export async function killAtRandom(activity, kills, folder) {
  const [file, random] = [path.join(folder, 'a.pilotplan'), seedrandom(activity)];
  const round = activity === 'a migration' ? migrationRounds(file) : editRounds(activity, file);
  let midWrite = 0;
  for (let kill = 0; kill < kills; kill++) {
    const server = await startServing(activity === 'a migration' ? null : file, folder);
    const exited = once(server.child, 'exit');
    let outcome = null;
    try {
      const work = await round.prepare(server, kill);
      // Left to chance, few kills would find a write that takes milliseconds.
      const watcher =
        kill % 2 === 1 && fs.watch(folder, (_, name) => name === 'a.pilotplan-journal' && server.child.kill('SIGKILL'));
      outcome = work().catch((error) => error.message);
      await sleep(watcher ? 250 : 150 * random());
      if (watcher) watcher.close();
    } finally {
      server.child.kill('SIGKILL');
    }
    await exited;
    assert.match(await outcome, /connection .* was lost/);
    midWrite += Number(fs.existsSync(`${file}-journal`));
    round.verify();
    const db = new Database(file);
    assert.deepEqual([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')], ['ok', []]);
    db.close();
  }
  return midWrite;
}

function editRounds(activity, file) {
  const importing = imports[activity];
  let [edits, imported] = [0, 0];
  Project.create(file, village()).close();
  return {
    async prepare({ client, send }, kill) {
      await send('project-edit', numbered(++edits));
      if (importing) {
        const source = path.join(path.dirname(file), importing.name);
        fs.writeFileSync(source, importing.content(imported + 1));
        await send('import-preview', { paths: [source], options: defaultImportOptions });
      }
      if (activity === 'a run') {
        const progressed = new Promise((resolve) => client.listen('run-progressed', resolve));
        await send('run-start', endless);
        if (kill % 4 < 2) await progressed;
      }
      return async () => {
        if (importing) await send('import-apply').then(() => imported++);
        for (;;) await send('project-edit', numbered(edits + 1)).then(() => edits++);
      };
    },
    /** What was under way may have landed, but only whole. */
    verify() {
      const network = readDocument(file);
      const stored = [...new Set(cellsOf(network).map(({ extras }) => Number(extras.edit)))];
      assert.ok(stored.length === 1 && [edits, edits + 1].includes(stored[0]), `Edits ${stored} after ${edits}`);
      [edits] = stored;
      const landed = importing?.landed(network) ?? 0;
      assert.ok([imported, imported + 1].includes(landed), `Import ${landed} after ${imported}`);
      imported = landed;
    },
  };
}

function migrationRounds(file) {
  const fixture = path.join(root, 'test/fixtures/version-1.pilotplan');
  const contents = (project) => JSON.stringify([project.planSet, project.runs.list(), project.history.next('undo')]);
  fs.copyFileSync(fixture, file);
  const expected = inProject(file, contents);
  return {
    prepare({ send }) {
      fs.copyFileSync(fixture, file);
      return async () => {
        await send('project-open', { path: file });
        for (;;) await send('session-announce');
      };
    },
    verify() {
      assert.equal(inProject(file, contents), expected);
      for (const name of fs.readdirSync(path.dirname(file)).filter((each) => /backup.*\.pilotplan$/.test(each))) {
        const backup = path.join(path.dirname(file), name);
        const project = Project.read(backup);
        assert.equal(contents(project), expected);
        project.close();
        fs.rmSync(backup);
      }
    },
  };
}
