import type { CellResult } from '../schemas/figures.ts';
import { sumFromCells } from './crowd-sums.ts';
import type { Servers } from './load/active-sets.ts';
import { throughputKbps } from './load/hsdpa.ts';
import type { Model } from './model.ts';
import { toDb } from './units.ts';

/** What one more HSDPA user would get from its best server. */
export interface HsdpaLink {
  sinrDb: number;
  cqi: number;
  rateKbps: number;
  /** The server's. */
  hsdpaLoad: number;
  throughputKbps: number;
}

/**
 * For a model of places on one carrier, under the loads that the real traffic gives, by cell id.
 * Null without HSDPA, or while a cell's loads are unknown.
 */
export function hsdpaLinks(
  model: Model,
  { bestServer, bestServerGain }: Servers,
  loads: Map<number, CellResult>,
): ((point: number) => HsdpaLink) | null {
  const { hsdpa, maxPowerMw } = model;
  const cells = model.cells.flatMap(({ id }) => {
    const { downlinkLoad = 0, hsdpaLoad = 0, hsdpaPowerW } = loads.get(id) ?? {};
    return hsdpaPowerW === undefined ? [] : { downlinkLoad, hsdpaLoad, powerMw: 1000 * hsdpaPowerW };
  });
  if (hsdpa === null || cells.length < model.cells.length) return null;
  const transmittedMw = maxPowerMw.map((mw, cell) => mw * Math.min(1, cells[cell].downlinkLoad));
  const heardMw = sumFromCells(model, transmittedMw, model.ueNoiseMw);
  return (point: number): HsdpaLink => {
    const server = bestServer[point];
    const { powerMw, hsdpaLoad } = cells[server];
    const referredMw = heardMw[point] / bestServerGain[point];
    const sinr = hsdpa.sinr(powerMw, hsdpa.interferenceMw(maxPowerMw[server], transmittedMw[server], referredMw));
    const rateKbps = hsdpa.rateKbps(sinr);
    return {
      sinrDb: toDb(sinr),
      cqi: hsdpa.cqi(sinr),
      rateKbps,
      hsdpaLoad,
      throughputKbps: throughputKbps(rateKbps, hsdpaLoad),
    };
  };
}
