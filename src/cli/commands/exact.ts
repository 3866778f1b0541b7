import type { Command } from 'commander';
import { enumerate } from '../../analysis/convergence/enumeration.ts';
import { mostStates } from '../../analysis/convergence/enumeration-limits.ts';
import {
  analyseChain,
  exactVerdict,
  massOnOptimum,
  mostSteps,
  mostTellingIndex,
  powersOf,
} from '../../analysis/convergence/markov-chain.ts';
import { matrixRow, minimaOf } from '../../anneal/transition-matrix.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { field, integerField, radioFields } from '../../network/fields.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { evaluable } from '../../network/validation.ts';
import { formatCount, quoted } from '../../network/wording.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { each, examples, inputHelp, numberIn } from '../arguments.ts';
import { ProgressBar } from '../progress.ts';
import { type RadioFlags, withRadioFlags } from '../radio-flags.ts';
import { type RunFlags, settingsFrom, withAimOptions } from '../run-flags.ts';
import { aligned, print } from '../tables.ts';

type Flags = RunFlags &
  RadioFlags & { cell?: string[]; step?: number; temperature?: number; steps?: number; json?: boolean };

const shownStates = 8;

export function addExact(program: Command): void {
  withAimOptions(program.command('exact'))
    .description(
      `try every plan for a few cells, up to ${formatCount(mostStates)}, and follow the annealer’s chain exactly`,
    )
    .argument('<input>', inputHelp)
    .option('--cell <name>', 'a cell to vary; may be repeated (default: all that are unlocked)', each(String))
    .option('--step <dB>', 'the spacing of its powers (default: the network’s)', numberIn(radioFields.cpichStepDb))
    .option(
      '--temperature <n>',
      'that of the chain (default: one that favours the best plans)',
      numberIn(field('', '', [1e-12, 1e12], '')),
    )
    .option('--steps <n>', 'how far to follow the chain', numberIn(integerField('', '', [1, 1e9], '')))
    .option('--json', 'print JSON, with every state and the whole matrix')
    .addHelpText('after', examples('exact town.json --cell S12A --cell S12B --cell S13C --step 2'))
    .action(analyse);
}

function cellIdsOf(network: Network, names: string[] | undefined): number[] {
  const cells = enabledCells(network).map(({ cell }) => cell);
  if (names === undefined) return cells.filter(({ locked }) => !locked).map(({ id }) => id);
  return names.map((name) => {
    const cell = cells.find((candidate) => candidate.name === name);
    if (cell === undefined) throw new InputError(`There is no cell ${quoted(name)} that is switched on.`);
    return cell.id;
  });
}

function analyse(
  input: string,
  { cell, step, temperature: chosen, steps, json, shadowing, services, ...flags }: Flags,
): void {
  const network = evaluable(withRadioFlags(dividedByBaseline(readAsScenario(input)), { shadowing, services }));
  const job = {
    network,
    cellIds: cellIdsOf(network, cell),
    stepDb: step ?? network.radio.cpichStepDb,
    settings: settingsFrom(flags),
  };
  const bar = new ProgressBar();
  const all = enumerate(job, (fraction) => bar.show('Trying every plan', fraction));
  bar.clear();
  if (steps !== undefined && steps > 100 * mostSteps(all))
    throw new InputError(`--steps can be ${100 * mostSteps(all)} at most for these cells.`);

  const cooling = massOnOptimum(all);
  const temperature = chosen ?? cooling[mostTellingIndex(cooling)].temperature;
  const { transitions, stationary, approach } = analyseChain(all, temperature, steps);
  const [minima, last] = [minimaOf(all.costs), approach[approach.length - 1]];
  const states = all.costs.map((cost, state) => ({
    cpichDbm: powersOf(all, state),
    cost,
    feasible: all.feasible[state],
    stationary: stationary[state],
    afterSteps: last.distribution[state],
    transitions: Object.fromEntries(
      json ? [...matrixRow(transitions, state).entries()].filter(([, chance]) => chance > 0) : [],
    ),
  }));
  const distances = approach.map(({ distribution, ...row }) => row);
  const facts = {
    cells: all.cells.map(({ name }) => name),
    temperature,
    steps: last.steps,
    start: all.start,
    minima,
    annealed: all.annealed,
  };

  const share = (value: number): string => `${(100 * value).toFixed(2)} %`;
  const named = Object.entries({ Now: all.start, 'Exact optimum': minima[0], Annealer: all.annealed });
  const plans = named.flatMap(([title, state]) => {
    if (state === null) return [];
    const { cpichDbm, feasible, cost } = states[state];
    return [[title, ...cpichDbm.map(String), feasible ? cost.toPrecision(6) : 'too little coverage']];
  });
  const best = [...states.keys()].sort((a, b) => all.costs[a] - all.costs[b]).slice(0, shownStates);
  const chain = best.map((state) => {
    const row = matrixRow(transitions, state);
    return [
      states[state].cpichDbm.join(' '),
      share(stationary[state]),
      share(last.distribution[state]),
      ...best.map((to) => row[to].toFixed(4)),
    ];
  });
  print(json, { ...facts, states, distances, gathering: cooling }, [
    aligned([['', ...facts.cells, 'Cost'], ...plans]),
    exactVerdict(all),
    `The best plans at T = ${temperature}, and the chance of a step from each to each:\n${aligned([['dBm', 'Stationary', `After ${last.steps}`, ...best.map((_, index) => `to ${index + 1}`)], ...chain])}`,
    aligned([
      ['Steps', 'Distance from stationary'],
      ...distances
        .filter((_, index) => (distances.length - 1 - index) % 3 === 0)
        .map((row) => [String(row.steps), share(row.distance)]),
    ]),
    aligned([
      ['Temperature', 'Mass on the optimum'],
      ...cooling
        .filter((_, index) => index % 5 === 0)
        .map((row) => [row.temperature.toExponential(2), share(row.mass)]),
    ]),
  ]);
}
