import type { Cell, Network, Radio } from './schema.ts';
import { serviceMixes } from './services.ts';

/** What a new network starts with. */
export const usualShadowingDb = 8;

/** For what a stored network leaves out. One that names no shadowing has none, and so keeps its figures. */
export const defaultRadio: Radio = {
  frequencyMhz: 2140,
  propagation: 'hata-urban',
  extraLossDb: 15,
  offsetDb: 0,
  slopeDb: 0,
  diffractionWeight: 0.5,
  shadowingDb: 0,
  siteCorrelation: 0.5,
  minCouplingLossDb: 70,
  ueHeightM: 1.5,
  ueMaxPowerDbm: 21,
  ueNoiseFigureDb: 9,
  handoverWindowDb: 3,
  activeSetSize: 3,
  orthogonality: 0.6,
  commonChannelRatio: 1,
  designDownlinkLoad: 0.75,
  minRscpDbm: -105,
  minEcIoDb: -16,
  fadeMarginDb: 0,
  maxUplinkLoad: 0.75,
  hsdpaLeastShare: 0.05,
  hsdpaControlShare: 0.1,
  hsdpaResendShare: 0.1,
  cpichStepDb: 0.5,
  tiltStepDeg: 1,
};

/** For a stored network that names none. */
export const defaultServices = serviceMixes['voice and dedicated data'];

/** Drops the binary dust of decimal arithmetic, so that 43.3 − 10 is stored and shown as 33.3. */
export function tidy(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

export function createCell({ id, name, ...given }: Pick<Cell, 'id' | 'name'> & Partial<Cell>): Cell {
  const maxPowerDbm = given.maxPowerDbm ?? 43;
  return {
    id,
    name,
    azimuthDeg: null,
    heightM: 30,
    tiltDeg: 6,
    tiltMinDeg: 0,
    tiltMaxDeg: 12,
    gainDbi: 17,
    beamwidthDeg: 65,
    verticalBeamwidthDeg: 10,
    feederLossDb: 3,
    noiseFigureDb: 5,
    tma: false,
    maxPowerDbm,
    cpichDbm: tidy(maxPowerDbm - 10),
    cpichMinDbm: tidy(maxPowerDbm - 17),
    cpichMaxDbm: tidy(maxPowerDbm - 7),
    locked: false,
    enabled: true,
    antenna: null,
    extras: {},
    ...given,
  };
}

export function emptyNetwork(name: string): Network {
  const radio = { ...defaultRadio, shadowingDb: usualShadowingDb };
  return { name, radio, services: serviceMixes['mostly HSDPA'], antennas: [], sites: [], traffic: [] };
}
