import { type ReactNode, useMemo } from 'react';
import type { Position } from '../../src/network/geo.ts';
import { enabledCells } from '../../src/network/queries.ts';
import { formatChance, formatCount } from '../../src/network/wording.ts';
import { leastPilotChance } from '../../src/radio/coverage/pilot-chance.ts';
import { isShadowed } from '../../src/radio/crowd.ts';
import { probe } from '../../src/radio/probe.ts';
import { useShownLoads, useShownNetwork } from '../state/shown-plan.ts';

const pilotsListed = 6;

function decibels(value: number): string {
  return (Math.abs(value) < 0.05 ? 0 : value).toFixed(1).replace('-', '−');
}

export function ProbePanel({ position }: { position: Position }): ReactNode {
  const network = useShownNetwork();
  const loads = useShownLoads();
  const result = useMemo(
    () => (enabledCells(network).length === 0 ? null : probe(network, position, loads)),
    [network, position, loads],
  );
  const heading = (
    <h2>
      Probe <span className="hint">{`${position.lat.toFixed(5)}°, ${position.lon.toFixed(5)}°`}</span>
    </h2>
  );
  if (result === null) {
    return (
      <section>
        {heading}
        <p>No cell is on the air. Place a site, or switch one on.</p>
      </section>
    );
  }

  const hasShadowing = isShadowed(network.radio);
  const { pilotChance, pilots, distanceM, budget, uplink, faults } = result;
  const [best] = pilots;
  const terms: [string, string][] = [
    ...budget.map(([label, db], index): [string, string] => [label, `${decibels(db)} ${index === 0 ? 'dBm' : 'dB'}`]),
    ['RSCP', `${decibels(best.rscpDbm)} dBm`],
    ...(uplink ?? []).map(({ service, neededDbm }): [string, string] => [
      `Terminal power for ${service}`,
      `${decibels(neededDbm)} dBm`,
    ]),
  ];
  return (
    <>
      <section>
        {heading}
        {hasShadowing && (
          <p title="The share of users here whose best pilot has enough RSCP and Ec/Io, under shadowing.">
            Chance of a usable pilot:{' '}
            <strong className={pilotChance < leastPilotChance ? 'worse' : 'better'}>{formatChance(pilotChance)}</strong>
          </p>
        )}
        {faults.length === 0 ? (
          <p className={hasShadowing ? undefined : 'better'}>
            {hasShadowing ? 'The strongest cell is' : uplink === null ? 'Covered by' : 'Served by'} {best.cell.name}.
            {uplink === null && ' The loads aren’t known yet.'}
          </p>
        ) : (
          <ul className="problem" aria-label="Why a user here isn’t served">
            {faults.map((fault) => (
              <li key={fault}>{fault}</li>
            ))}
          </ul>
        )}
        <table className="comparison" aria-label="Pilots heard">
          <thead>
            <tr>
              <td />
              <th scope="col" title="Received signal code power: how strong the pilot is here.">
                RSCP, dBm
              </th>
              <th scope="col" title="The pilot’s share of all the power received here, at the design load.">
                Ec/Io, dB
              </th>
            </tr>
          </thead>
          <tbody>
            {pilots
              .slice(0, Math.max(pilotsListed, network.radio.activeSetSize))
              .map(({ cell, rscpDbm, ecIoDb, active }) => (
                <tr key={cell.id}>
                  <th scope="row" title={cell.name}>
                    {active ? <strong>{cell.name}</strong> : cell.name}
                  </th>
                  <td>{decibels(rscpDbm)}</td>
                  <td>{decibels(ecIoDb)}</td>
                </tr>
              ))}
          </tbody>
        </table>
        {hasShadowing && (
          <p className="hint">
            All levels are medians. Shadowing spreads users around them by {network.radio.shadowingDb} dB, so some have
            other servers.
          </p>
        )}
        <p className="hint">In bold is the active set: the cells that a terminal here is connected to.</p>
      </section>
      <section>
        <h2>
          Link budget <span className="hint">{formatCount(distanceM)} m from the server</span>
        </h2>
        <table className="comparison" aria-label="Link budget">
          <tbody>
            {terms.map(([label, value]) => (
              <tr key={label}>
                <th scope="row">{label === 'RSCP' ? <strong>{label}</strong> : label}</th>
                <td>{value}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
