import { type Command, InvalidArgumentError } from 'commander';
import { carrierNamed, carriersOnAir, dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { isInRange, positionFields } from '../../network/fields.ts';
import type { Position } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import { covers, heightsOf } from '../../network/ground/rasters.ts';
import { enabledCells } from '../../network/queries.ts';
import { whatIsMissing } from '../../network/validation.ts';
import { formatChance, formatCount, quoted } from '../../network/wording.ts';
import { isShadowed } from '../../radio/crowd.ts';
import { evaluate } from '../../radio/evaluate.ts';
import { budgetLines, hsdpaLines, leadingPilots, outOfReach, probe } from '../../radio/probe.ts';
import { clearanceWords, terrainProfile } from '../../radio/propagation/terrain-profile.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { examples, inputHelp } from '../arguments.ts';
import { profileChart } from '../profile-chart.ts';
import { type RadioFlags, shadowingOption, withRadioFlags } from '../radio-flags.ts';
import { aligned, print } from '../tables.ts';
import { warnAboutGround } from '../warnings.ts';

type Flags = RadioFlags & { at: Position; cell?: string; carrier?: string; json?: boolean };

const pilotsListed = 8;

export function addProbe(program: Command): void {
  program
    .command('probe')
    .description('list the pilots at one place, with each loss and the ground on the way')
    .argument('<input>', inputHelp)
    .requiredOption('--at <lat,lon>', 'the place, in WGS 84 degrees', position)
    .option('--cell <name>', 'show the path from this cell (default: the best server)')
    .option('--carrier <name>', 'only this carrier (default: all, with the one that serves best first)')
    .addOption(shadowingOption())
    .option('--json', 'print JSON, with every cell and the profile')
    .addHelpText(
      'after',
      examples('probe town.pilotplan --at 48.247,1.695', 'probe town.json --at 48.247,1.695 --cell S12A'),
    )
    .action(probeAt);
}

function position(text: string): Position {
  const [lat, lon, ...more] = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (more.length === 0 && isInRange(lat, positionFields.lat) && isInRange(lon, positionFields.lon))
    return { lat, lon };
  throw new InvalidArgumentError('It must be a latitude and then a longitude in degrees, such as 48.24,1.72.');
}

function probeAt(input: string, { at, cell: wanted, carrier: carrierName, json, ...flags }: Flags): void {
  const network = withRadioFlags(dividedByBaseline(readAsScenario(input)), flags);
  const sited = enabledCells(network);
  const only = carrierName === undefined ? undefined : carrierNamed(network, carrierName).name;
  const carriers = carriersOnAir(network).filter(({ name }) => name === (only ?? name));
  const where = only === undefined ? '' : ` on carrier ${quoted(only)}`;
  const problem = carriers.length === 0 ? `No cell${where} is switched on.` : outOfReach(network, at);
  if (problem !== null) throw new InputError(problem);
  warnAboutGround(network);
  const { terrain } = groundOf(network);
  if (terrain !== null && !covers(terrain, at))
    console.error('warning: The place is outside the terrain, so the height of its nearest edge is assumed.');
  const loads = whatIsMissing(network) === null ? evaluate(network).cells : [];
  const { pilots, pilotChance, uplink, hsdpa, faults } = probe(
    network,
    at,
    new Map(loads.map((own, index) => [sited[index].cell.id, own])),
    carriers,
  );
  const shown = pilots.find(({ cell }) => cell.name === (wanted ?? cell.name));
  const from = sited.find(({ cell }) => cell === shown?.cell);
  if (shown === undefined || from === undefined)
    throw new InputError(`There is no cell ${quoted(wanted ?? '')}${where} that is switched on.`);
  const profile = terrainProfile(network, from, at);

  const cells = pilots.map(({ cell, carrier, rscpDbm, ecIoDb, active, link }) => {
    const { clutterClass, pathDb, ...terms } = link;
    return { name: cell.name, carrier, rscpDbm, ecIoDb, active, pathLossDb: pathDb, ...terms };
  });
  const groundM = heightsOf(network)?.at(at.lat, at.lon) ?? null;
  const [{ cell: server, carrier }] = pilots;
  const facts = {
    ...at,
    carrier,
    groundM,
    pilotChance,
    faults,
    uplink,
    hsdpa: hsdpa ?? undefined,
    cells,
    profile: { cell: shown.cell.name, ...profile },
  };

  const db = (value: number): string => (Math.abs(value) < 0.05 ? 0 : value).toFixed(1);
  const columns = ['Distance, m', 'RSCP, dBm', 'Ec/Io, dB', 'Coupling loss, dB', 'Diffraction, dB', 'Clutter, dB'];
  const rows = leadingPilots(pilots, pilotsListed).flatMap((heard) => [
    [heard[0].carrier === undefined ? '' : `Carrier ${heard[0].carrier}`, ...columns],
    ...heard.map(({ cell, active, rscpDbm, ecIoDb, link }) => [
      cell.name + (active ? ' *' : ''),
      formatCount(link.distanceM),
      ...[rscpDbm, ecIoDb, link.couplingLossDb, link.diffractionDb, link.clutterDb].map(db),
    ]),
  ]);
  const budget = [
    ...budgetLines(network, shown).map(([label, value], index) => [
      label,
      `${db(value)} ${index === 0 ? 'dBm' : 'dB '}`,
    ]),
    ['RSCP', `${db(shown.rscpDbm)} dBm`],
    ...(uplink ?? []).map(({ service, neededDbm }) => [`Terminal power for ${service}`, `${db(neededDbm)} dBm`]),
  ];
  const chance = isShadowed(network.radio)
    ? [`The chance of a usable pilot is ${formatChance(pilotChance)}. All levels are medians.`]
    : [];
  print(json, facts, [
    [
      `The best server is ${server.name}${carrier === undefined ? '' : `, on carrier ${carrier}`}.`,
      ...chance,
      ...faults,
    ].join('\n'),
    `${aligned(rows)}\n* in the active set`,
    ...(hsdpa === null ? [] : [`HSDPA from ${server.name}:\n${aligned(hsdpaLines(hsdpa))}`]),
    `From ${shown.cell.name}:\n${aligned(budget)}`,
    ...(terrain === null ? [] : [`${profileChart(profile)}\n${clearanceWords[profile.clearance]}`]),
  ]);
}
