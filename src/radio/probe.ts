import { carriersOnAir, hasSeveralCarriers, onCarrier } from '../network/carriers.ts';
import { feederLossInPathDb } from '../network/feeder.ts';
import { distanceM as metresBetween, type Position, toVector } from '../network/geo.ts';
import { groundOf } from '../network/ground/blobs.ts';
import { pathLossMapsOf } from '../network/ground/status.ts';
import type { Carrier, Cell, Network, Radio } from '../network/schema.ts';
import { formatChance, formatCount } from '../network/wording.ts';
import type { CellResult } from '../schemas/figures.ts';
import { leastPilotChance, type PilotChances, pilotChances } from './coverage/pilot-chance.ts';
import { isShadowed } from './crowd.ts';
import { gainAt } from './gain-table/transmitters.ts';
import { type HsdpaLink, hsdpaLinks } from './hsdpa-link.ts';
import { findServers } from './load/active-sets.ts';
import { buildModel } from './model.ts';
import type { LinkBudget } from './propagation/cell-gain.ts';
import { carrierMerit } from './raster.ts';
import { fromDb, tie, toDb } from './units.ts';

export interface HeardPilot {
  cell: Cell;
  /** Only where the network has several. */
  carrier?: string;
  rscpDbm: number;
  ecIoDb: number;
  active: boolean;
  link: LinkBudget;
}

/** All about one spot, on the carrier that serves it best. With shadowing, the levels are medians. */
export interface Probe {
  /** The share of users here who have a usable pilot. Without shadowing, 0 or 1. */
  pilotChance: number;
  /** The best server, then the rest of its carrier by strength, and then each other carrier in the same way. */
  pilots: HeardPilot[];
  distanceM: number;
  /** From the best server's pilot to its RSCP. The terms add up. */
  budget: [label: string, db: number][];
  /** What a terminal must transmit for each service, or null while the loads are unknown. */
  uplink: { service: string; neededDbm: number }[] | null;
  /** Null without HSDPA, or while the loads are unknown. */
  hsdpa: HsdpaLink | null;
  /** Why a user here wouldn't be served. None if they would. The pilot is at fault only in a coverage hole. */
  faults: string[];
}

type Verdict = Pick<Probe, 'pilotChance' | 'faults'>;

const drawCount = 4096;

/** Beyond any cell's range, by the standard's timing alone. */
const furthestM = 200_000;

/** Why there is nothing to probe at a place, or null if there is. */
export function outOfReach({ sites }: Network, { lat, lon }: Position): string | null {
  const nearestM = (place: Position): number =>
    sites.reduce((least, site) => Math.min(least, metresBetween(site, place)), Number.POSITIVE_INFINITY);
  const awayM = nearestM({ lat, lon });
  if (sites.length === 0 || awayM <= furthestM) return null;
  const hint =
    nearestM({ lat: lon, lon: lat }) <= furthestM
      ? 'Its latitude and longitude seem to be swapped: the latitude comes first.'
      : 'Check its signs, and that the latitude comes first.';
  return `This place is ${formatCount(awayM / 1000)} km from the nearest site, beyond any cell’s reach. ${hint}`;
}

/** `loads` are by cell id. Without them, only the pilots are judged. `carriers` must be on the air. */
export function probe(
  network: Network,
  position: Position,
  loads: Map<number, CellResult>,
  carriers: Carrier[] = carriersOnAir(network),
): Probe {
  const meritOf = ({ pilots: [best] }: Probe): number =>
    carrierMerit(judgeLevels(network.radio, best).pilotChance > 0, best.rscpDbm);
  const probes = carriers
    .map((carrier) => {
      const own = probeCarrier(onCarrier(network, carrier), position, loads);
      if (hasSeveralCarriers(network)) for (const pilot of own.pilots) pilot.carrier = carrier.name;
      return own;
    })
    .sort((a, b) => meritOf(b) - meritOf(a));
  return { ...probes[0], pilots: probes.flatMap(({ pilots }) => pilots) };
}

/** The first few pilots of each carrier. */
export function leadingPilots(pilots: HeardPilot[], count: number): HeardPilot[][] {
  return [...new Set(pilots.map(({ carrier }) => carrier))].map((name) =>
    pilots.filter(({ carrier }) => carrier === name).slice(0, count),
  );
}

export function hsdpaLines({ sinrDb, cqi, rateKbps, hsdpaLoad, throughputKbps }: HsdpaLink): [string, string][] {
  return [
    ['SINR', `${sinrDb.toFixed(1)} dB`],
    ['CQI', cqi.toFixed(1)],
    ['Rate', `${rateKbps.toFixed(0)} kbit/s`],
    ['Cell’s HSDPA load', `${(100 * hsdpaLoad).toFixed(0)} %`],
    ['Throughput', `${throughputKbps.toFixed(0)} kbit/s`],
  ];
}

function probeCarrier(network: Network, position: Position, loads: Map<number, CellResult>): Probe {
  const { radio } = network;
  const model = buildModel({
    ...network,
    radio: { ...radio, shadowingDb: 0 },
    traffic: [{ id: 1, name: '', points: [{ ...position, users: 1 }] }],
  });
  const { cells, gains } = model;
  const pilotsMw = Float64Array.from(cells, (cell) => fromDb(cell.cpichDbm));
  const servers = findServers(model, pilotsMw);
  const { bestServer, activeSets } = servers;
  const hsdpa = hsdpaLinks(model, servers, loads)?.(0) ?? null;
  const [best] = bestServer;
  const target = toVector(position);
  const gainsHere = gains.transmitters.map((transmitter) => gainAt(transmitter, target));
  const heard = cells.map((cell, index) => {
    const rscpMw = pilotsMw[index] * gainsHere[index];
    return {
      cell,
      rscpDbm: toDb(rscpMw),
      ecIoDb: toDb(rscpMw / model.coverage.ioMw[0]),
      active: activeSets.cell.includes(index),
      link: gains.transmitters[index].gain.budget(target, cell.tiltDeg),
    };
  });
  const server = heard[best];
  const { cell } = server;

  const [{ distanceM }, budget] = [server.link, budgetLines(network, server)];

  const { pilotChance, faults } = isShadowed(radio)
    ? judgeChances(radio, pilotChances(network, model, pilotsMw, drawCount))
    : judgeLevels(radio, server);
  const pilots = [server, ...heard.filter((pilot) => pilot !== server).sort((a, b) => b.rscpDbm - a.rscpDbm)];
  const active = [...activeSets.cell].flatMap((index) => {
    const own = loads.get(cells[index].id);
    return own === undefined
      ? []
      : { own, demandMw: model.cellNoiseMw[index] / (1 - own.uplinkLoad) / gainsHere[index] };
  });
  if (active.length < activeSets.cell.length)
    return { pilotChance, pilots, distanceM, budget, uplink: null, hsdpa, faults };

  const controller = active.reduce((least, each) => (each.demandMw * tie < least.demandMw ? each : least));
  const uplink = network.services.map(({ name }, index) => ({
    service: name,
    neededDbm: toDb(model.services[index].load * controller.demandMw),
  }));
  const terminal = isShadowed(radio) ? 'a terminal at the median level' : 'a terminal';
  for (const { service, neededDbm } of uplink) {
    if (neededDbm > radio.ueMaxPowerDbm)
      faults.push(`For ${service}, ${terminal} would need more than its ${radio.ueMaxPowerDbm} dBm.`);
  }
  if (controller.own.uplinkLoad > radio.maxUplinkLoad)
    faults.push(`${controller.own.name} is past its uplink load limit.`);
  if ((loads.get(cell.id)?.downlinkLoad ?? 0) > 1) faults.push(`${cell.name} has run out of downlink power.`);
  return { pilotChance, pilots, distanceM, budget, uplink, hsdpa, faults };
}

/** From a cell's pilot to its RSCP. Of the ground's terms, only those that the network has are listed. */
export function budgetLines(network: Network, { cell, link }: HeardPilot): Probe['budget'] {
  const { extraLossDb, offsetDb, slopeDb } = network.radio;
  const { terrain, clutter } = groundOf(network);
  const calibrationDb = offsetDb + slopeDb * Math.log10(Math.max(10, link.distanceM) / 1000);
  const landCover = clutter?.classes[link.clutterClass]?.name;
  const modelled: Probe['budget'] = [['Path loss', calibrationDb - link.pathDb]];
  if (offsetDb !== 0 || slopeDb !== 0) modelled.push(['Calibration', -calibrationDb]);
  if (terrain !== null) modelled.push(['Diffraction', -link.diffractionDb]);
  if (landCover !== undefined) modelled.push([`Clutter: ${landCover}`, -link.clutterDb]);
  const hasAntenna = pathLossMapsOf(network).get(cell.id)?.antenna;
  const imported = hasAntenna ? 'Imported path loss, with its antenna taken out' : 'Imported path loss';
  return [
    ['CPICH power', cell.cpichDbm],
    ['Feeder', 0 - feederLossInPathDb(cell)],
    ['Antenna gain', cell.gainDbi],
    ['Off the main beam', -link.offBeamDb],
    ...(link.isImported ? ([[imported, -link.pathDb]] as Probe['budget']) : modelled),
    ['Extra loss', -extraLossDb],
  ];
}

function judgeLevels(radio: Radio, { rscpDbm, ecIoDb }: HeardPilot): Verdict {
  const faults = [
    ...(rscpDbm - radio.fadeMarginDb + toDb(tie) < radio.minRscpDbm ? [tooWeakFault(radio)] : []),
    ...(ecIoDb + toDb(tie) < radio.minEcIoDb ? [drownedFault(radio)] : []),
  ];
  return { pilotChance: Number(faults.length === 0), faults };
}

function judgeChances(radio: Radio, { usable: [pilotChance], tooWeak: [tooWeak] }: PilotChances): Verdict {
  if (pilotChance >= leastPilotChance) return { pilotChance, faults: [] };
  const causes = [
    { share: tooWeak, fault: tooWeakFault },
    { share: 1 - pilotChance - tooWeak, fault: drownedFault },
  ];
  const faults = causes
    .filter(({ share }) => share >= 0.01)
    .map(({ share, fault }) => fault(radio, ` for ${formatChance(share)} of users here`));
  return { pilotChance, faults };
}

function tooWeakFault(radio: Radio, forWhom = ''): string {
  return `The best pilot is too weak${forWhom}: its RSCP is under ${radio.minRscpDbm} dBm${marginClause(radio)}.`;
}

function drownedFault(radio: Radio, forWhom = ''): string {
  return `Interference and noise drown the best pilot${forWhom}: its Ec/Io is under ${radio.minEcIoDb} dB${marginClause(radio)}.`;
}

function marginClause({ fadeMarginDb }: Radio): string {
  return fadeMarginDb > 0 ? `, with the fade margin of ${fadeMarginDb} dB taken off` : '';
}
