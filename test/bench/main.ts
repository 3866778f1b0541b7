import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeScenario } from '../../src/formats/scenario.ts';
import { Runner } from '../../src/optimize/runner.ts';
import { scheduleOf } from '../../src/optimize/schedule.ts';
import { Searcher } from '../../src/optimize/searcher.ts';
import { defaultSettings } from '../../src/optimize/settings.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { closeChromium } from '../e2e/shells.ts';
import { threadEntry } from '../support/host.ts';
import { sharedPath, sharedScenario, withoutShared } from '../support/shared.ts';
import { syntheticCity } from './city.ts';
import { editLatencies } from './edits.ts';
import { provenLeastPilotW } from './exact-pilot-power.ts';
import { gainPercent, median, optimizeCommand, scratchFolder, span, timed } from './measure.ts';
import { pageTimes, shells } from './page.ts';

// `npm run bench [section…]` prints the rows of docs/performance.md.

const [town, winnipeg] = ['town-108', 'winnipeg'].map((name) => sharedPath(`scenarios/${name}.json`));
const seeds = [1, 2, 3, 4, 5];
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const overSeeds = (file, ...flags) => seeds.map((seed) => optimizeCommand(file, '--seed', String(seed), ...flags));
const spanOf = (runs, read, decimals) => span(runs.map(read), decimals);
const usage = (runs) => `${spanOf(runs, (run) => run.wallSeconds, 1)} s, ${spanOf(runs, (run) => run.peakMb, 0)} MB`;

function capacityRow(label, runs) {
  const congestion = `${runs[0].before.congestion.toFixed(4)} → ${spanOf(runs, (run) => run.after.congestion, 5)}`;
  row(
    label,
    `congestion ${congestion}; headroom +${spanOf(runs, (run) => gainPercent(run, 'headroom'), 0)} %`,
    usage(runs),
  );
}

function search(network, settings, overrides) {
  const searcher = new Searcher(network, { ...defaultSettings, ...settings }, 0, overrides);
  while (searcher.step());
  return searcher.outcome();
}

const sections = {
  capacity() {
    capacityRow('Winnipeg', overSeeds(winnipeg));
    capacityRow('Winnipeg, quick', overSeeds(winnipeg, '--effort', 'quick'));
    capacityRow('Winnipeg, thorough, one seed', [optimizeCommand(winnipeg, '--effort', 'thorough')]);
    capacityRow('Town', overSeeds(town));
  },

  tilt() {
    capacityRow('Town with tilt', overSeeds(town, '--tilt'));
    capacityRow('Winnipeg with tilt, one seed', [optimizeCommand(winnipeg, '--tilt')]);
  },

  async 'pilot-power'() {
    const runs = overSeeds(town, '--objective', 'pilot-power');
    const proof = await provenLeastPilotW(sharedScenario('town-108'));
    const excess = spanOf(runs, (run) => 100 * (run.after.totalPilotW / proof.watts - 1), 2);
    const speed = spanOf(runs, (run) => proof.seconds / run.wallSeconds, 0);
    const against = `${excess} % over the ${proof.watts.toFixed(3)} W that HiGHS proves, ${speed} × sooner than its ${proof.seconds.toFixed(0)} s`;
    row('Town, least pilot power', `${spanOf(runs, (run) => run.after.totalPilotW, 1)} W: ${against}`, usage(runs));
  },

  'uplink-load'() {
    const network = sharedScenario('town-108');
    const file = path.join(scratchFolder, 'no-window.json');
    fs.writeFileSync(file, writeScenario({ ...network, radio: { ...network.radio, handoverWindowDb: 0 } }));
    const runs = overSeeds(file, '--objective', 'uplink-load');
    const closed = ({ before, after }) =>
      (100 * (before.meanUplinkLoad - after.meanUplinkLoad)) / (before.meanUplinkLoad - before.uplinkFloor);
    row(
      'Town, least uplink load, no handover window',
      `closes ${spanOf(runs, closed, 0)} % of the gap to the floor`,
      usage(runs),
    );
  },

  scale() {
    const [small, large] = [100, 1000].map((sites) => {
      const file = path.join(scratchFolder, 'city.json');
      fs.writeFileSync(file, writeScenario(syntheticCity(sites)));
      const run = optimizeCommand(file);
      capacityRow(`Synthetic city, ${3 * sites} cells and ${120 * sites} points`, [run]);
      return run;
    });
    const gains = [small, large].map((run) => `${gainPercent(run, 'congestion').toFixed(1)} %`).join(' and ');
    const ratio = (key) => (large[key] / small[key]).toFixed(1);
    row(
      'Ten times the size',
      `congestion falls by ${gains}`,
      `${ratio('wallSeconds')} × the time, ${ratio('peakMb')} × the memory`,
    );
  },

  moves() {
    const network = sharedScenario('winnipeg');
    const evaluationSeconds = median(seeds.map(() => timed(() => evaluate(network)).seconds));
    for (const settings of [{ method: 'textbook', maxChains: 30 }, { method: 'fast' }]) {
      const { value, seconds } = timed(() => search(network, settings));
      const rate = value.moves / seconds;
      row(
        `Winnipeg, one ${settings.method} search`,
        `${rate.toFixed(0)} moves a second`,
        `${(rate * evaluationSeconds).toFixed(0)} × the evaluator's rate`,
      );
    }
  },

  async edits() {
    for (const [kind, times] of Object.entries(await editLatencies(sharedScenario('winnipeg'), 15))) {
      row(
        `Winnipeg, one cell edited: ${kind}`,
        `median ${median(times).toFixed(0)} ms`,
        `worst ${Math.max(...times).toFixed(0)} ms`,
      );
    }
  },

  async page() {
    for (const [shell, launch] of Object.entries(shells)) {
      const { frames, tasks } = await pageTimes(syntheticCity(1000), launch);
      const over = (times, limit) => times.filter((time) => time > limit).length;
      const recolouring = `median ${median(frames).toFixed(0)} ms; ${over(frames, 50)} of ${frames.length} over 50 ms`;
      row(`Page in ${shell}, 3000 cells: a frame recoloured`, recolouring, `worst ${frames.at(-1).toFixed(0)} ms`);
      const longest = tasks.length === 0 ? 'under 50' : Math.max(...tasks).toFixed(0);
      row(`Page in ${shell}, 3000 cells: tasks in a run`, `${over(tasks, 100)} over 100 ms`, `worst ${longest} ms`);
    }
  },

  async forecast() {
    const start = performance.now();
    const forecasts = [];
    const { seconds } = await new Runner(threadEntry).run(
      sharedScenario('winnipeg'),
      defaultSettings,
      ({ secondsLeft }) => {
        if (secondsLeft !== null) forecasts.push((performance.now() - start) / 1000 + secondsLeft);
      },
    );
    row(
      'Winnipeg, time left',
      `forecast totals of ${span(
        forecasts.map((total) => total / seconds),
        2,
      )} × the real one`,
      '',
    );
  },

  additions() {
    const network = sharedScenario('town-108');
    for (const objective of ['capacity', 'pilot-power']) {
      const fast = scheduleOf({ ...defaultSettings, objective }, 108);
      const additions = [
        ['textbook', []],
        ['+ δ scaled to the network', ['cooling']],
        ['+ descents', ['descents']],
        ['+ adaptive penalty', ['adaptivePenalty']],
        ['+ heat bath', ['heatBath']],
        ['+ longer chains, cooler start, earlier end', ['sweepsPerChain', 'initialAcceptance', 'finalAcceptance']],
      ];
      const overrides = {};
      for (const [label, keys] of additions) {
        for (const key of keys) overrides[key] = fast[key];
        const runs = (keys.length === 0 ? [1] : seeds).map((seed) =>
          timed(() => search(network, { objective, method: 'textbook', seed }, overrides)),
        );
        row(
          objective,
          label,
          median(runs.map((run) => run.value.best.cost)).toPrecision(4),
          `${median(runs.map((run) => run.seconds)).toFixed(2)} s`,
        );
      }
    }
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
console.log(`${os.availableParallelism()} cores, ${os.cpus()[0].model}, Node ${process.versions.node}`);
for (const name of wanted) {
  if (!(name in sections))
    throw new Error(`There is no section "${name}". Choose from ${Object.keys(sections).join(', ')}.`);
  if (withoutShared && !['scale', 'page'].includes(name))
    console.log(`${name}: skipped, as it needs the reference networks in ../shared`);
  else await sections[name]();
}
await closeChromium();
