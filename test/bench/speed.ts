import { shadowed } from '../support/networks.ts';
import { editTimes, exportProgress, forecastRatios } from './backend.ts';
import { syntheticCity } from './city.ts';
import { scenarioFile, scenarioIn, winnipeg } from './inputs.ts';
import { gainPercent, median, scratchFile } from './measure.ts';
import { pageTimes, shells } from './page.ts';
import { pilotplan, release, shadowedRun } from './programs.ts';
import { planned } from './quality.ts';
import { atMost, row, signed, span, usage } from './table.ts';

// How long things take. Times are judged as ratios where they can be, since machines differ.

const repeats = 3;

/** Each job's median time and greatest memory. They take turns, so that a slow spell hits them alike. */
export function inTurns(...jobs) {
  const rounds = Array.from({ length: repeats }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => ({
    wallSeconds: median(rounds.map((round) => round[index].wallSeconds)),
    peakMb: Math.max(...rounds.map((round) => round[index].peakMb)),
  }));
}

export function ratioRow(what, job, otherName, other, limit) {
  const ratio = job.wallSeconds / other.wallSeconds;
  const times = `${job.wallSeconds.toFixed(1)} s against ${other.wallSeconds.toFixed(1)} s for ${otherName}`;
  row(what, `${times}: ${ratio.toFixed(2)} ×`, limit && atMost(ratio, limit, '×'));
}

export const memoryRow = (what, { peakMb }, limit) => row(what, `${peakMb.toFixed(0)} MB`, atMost(peakMb, limit, 'MB'));

export async function runs() {
  const [released, plain, tilted] = inTurns(
    () => release('optimize', winnipeg, '--json'),
    () => shadowedRun(winnipeg),
    () => shadowedRun(winnipeg, '--tilt'),
  );
  ratioRow('Winnipeg: a default run', plain, 'the release', released, 0.5);
  memoryRow('Winnipeg: its memory', plain, 500);
  ratioRow('Winnipeg: a run with tilts', tilted, 'one without', plain, 4);
  row('Winnipeg: its memory with tilts', `${tilted.peakMb.toFixed(0)} MB`);
  const ratios = await forecastRatios(shadowed(scenarioIn(winnipeg).network));
  row('Winnipeg: forecasts of a run’s length', ratios.length > 0 ? `${span(ratios, 2)} × the real one` : 'none given');
}

export async function exportTimes() {
  const formats = [
    { name: 'the CSV with its order', format: 'csv', mostRuns: 1 },
    { name: 'the report', format: 'html', mostRuns: 3 },
  ];
  const exported = (command, file, format) => command('export', file, '--format', format, '--out', scratchFile(format));
  const { file } = planned(winnipeg);
  const [run, ...jobs] = inTurns(
    () => shadowedRun(winnipeg),
    ...formats.map(
      ({ format }) =>
        () =>
          exported(pilotplan, file, format),
    ),
  );
  const releasedPlan = scratchFile('json');
  release('optimize', winnipeg, '--out', releasedPlan);

  for (const [index, { name, format, mostRuns }] of formats.entries()) {
    ratioRow(`Winnipeg: ${name}`, jobs[index], 'a run', run, mostRuns);
    ratioRow(`Winnipeg: ${name}`, jobs[index], 'the release', exported(release, releasedPlan, format));
    const { seconds, moves, stillSeconds } = await exportProgress(scenarioIn(file), format);
    row(
      `Winnipeg: progress of ${name}`,
      `moves ${moves} times in ${seconds.toFixed(1)} s, and stands still for ${stillSeconds.toFixed(1)} s at most`,
      atMost(stillSeconds, 2, 's still'),
    );
  }
}

export async function edits() {
  const ms = (seconds) => `${(1000 * seconds).toFixed(0)} ms`;
  for (const [kind, { first, all }] of Object.entries(await editTimes(shadowed(scenarioIn(winnipeg).network), 15))) {
    row(
      `Winnipeg, one cell edited: ${kind}`,
      `first figures in ${ms(median(first))} (worst ${ms(Math.max(...first))}), all in ${ms(median(all))}`,
      atMost(1000 * median(first), 200, 'ms to the first, as a median'),
    );
  }
}

function cityRun(cellCount) {
  const run = shadowedRun(scenarioFile(syntheticCity(Math.round(cellCount / 3))));
  row(
    `Synthetic city of ${run.after.cells.length.toLocaleString('en')} cells`,
    `${usage(run)}; predicted capacity ${signed(gainPercent(run, 'capacity'), 1)} %`,
  );
  return run;
}

export function scale() {
  const [small, large] = [1000, 10_000].map(cityRun);
  ratioRow('Ten times the cells: time', large, 'the smaller', small, 13);
  memoryRow('Ten times the cells: memory', large, 4096);
}

export function huge() {
  cityRun(30_000);
}

export async function page() {
  for (const [shell, launch] of Object.entries(shells)) {
    const { frames, tasks } = await pageTimes(syntheticCity(1000), launch);
    const over = (times, limit) => times.filter((time) => time > limit).length;
    row(
      `Page in ${shell}, 3000 cells: a frame recoloured`,
      `median ${median(frames).toFixed(0)} ms, worst ${frames.at(-1).toFixed(0)} ms; ${over(frames, 50)} of ${frames.length} over 50 ms`,
    );
    const longest = tasks.length === 0 ? 'under 50' : Math.max(...tasks).toFixed(0);
    row(`Page in ${shell}, 3000 cells: tasks in a run`, `${over(tasks, 100)} over 100 ms, worst ${longest} ms`);
  }
}
