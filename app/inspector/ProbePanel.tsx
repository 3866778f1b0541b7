import { type ReactNode, useMemo } from 'react';
import type { Position } from '../../src/network/geo.ts';
import { blobSource, groundOf, withBlobs } from '../../src/network/ground/blobs.ts';
import { enabledCells, sitedCellsById } from '../../src/network/queries.ts';
import { formatChance, formatCount } from '../../src/network/wording.ts';
import { leastPilotChance } from '../../src/radio/coverage/pilot-chance.ts';
import { isShadowed } from '../../src/radio/crowd.ts';
import { budgetLines, probe } from '../../src/radio/probe.ts';
import { modelBlobIds, useBlobs } from '../state/blobs.ts';
import { select } from '../state/selection.ts';
import { useShownLoads, useShownNetwork } from '../state/shown-plan.ts';
import { ChoiceField } from '../ui/fields.tsx';
import { ProfileChart } from './ProfileChart.tsx';

const pilotsListed = 6;
const pilotsOffered = 30;

function decibels(value: number): string {
  return (Math.abs(value) < 0.05 ? 0 : value).toFixed(1).replace('-', '−');
}

export function ProbePanel({ position, cellId }: { position: Position; cellId?: number }): ReactNode {
  const shown = useShownNetwork();
  const blobs = useBlobs(modelBlobIds(shown));
  const network = useMemo(
    () => (typeof blobs === 'string' ? null : withBlobs(shown, blobSource(blobs))),
    [shown, blobs],
  );
  const loads = useShownLoads();
  const result = useMemo(
    () => (network === null || enabledCells(network).length === 0 ? null : probe(network, position, loads)),
    [network, position, loads],
  );
  const heading = (
    <h2>
      Probe <span className="hint">{`${position.lat.toFixed(5)}°, ${position.lon.toFixed(5)}°`}</span>
    </h2>
  );
  if (network === null || result === null) {
    return (
      <section aria-busy={network === null}>
        {heading}
        <p>{typeof blobs === 'string' ? blobs : 'No cell is on the air. Place a site, or switch one on.'}</p>
      </section>
    );
  }

  const hasShadowing = isShadowed(network.radio);
  const { pilotChance, pilots, uplink, faults } = result;
  const [best] = pilots;
  const chosen = pilots.find(({ cell }) => cell.id === cellId) ?? best;
  const offered = pilots.filter((pilot, rank) => rank < pilotsOffered || pilot === chosen);
  const sited = sitedCellsById(network).get(chosen.cell.id);
  const terms: [string, string][] = [
    ...budgetLines(network, chosen).map(([label, db], index): [string, string] => [
      label,
      `${decibels(db)} ${index === 0 ? 'dBm' : 'dB'}`,
    ]),
    ['RSCP', `${decibels(chosen.rscpDbm)} dBm`],
    ...((chosen === best && uplink) || []).map(({ service, neededDbm }): [string, string] => [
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
          Link budget{' '}
          <span className="hint">
            {formatCount(chosen.link.distanceM)} m from the {chosen === best ? 'server' : 'cell'}
          </span>
        </h2>
        <ChoiceField
          label="From cell"
          help="Any of the cells heard here, the strongest first."
          // Keys that are whole numbers would be put in their own order.
          choices={Object.fromEntries(
            offered.map(({ cell, rscpDbm }) => [`#${cell.id}`, `${cell.name} (${decibels(rscpDbm)} dBm)`]),
          )}
          value={`#${chosen.cell.id}`}
          onSave={(key) => select({ kind: 'probe', position, cellId: Number(key.slice(1)) })}
        />
        {sited && groundOf(network).terrain !== null && <ProfileChart network={network} {...sited} place={position} />}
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
