import { type ReactNode, useMemo } from 'react';
import type { Position } from '../../src/network/geo.ts';
import { blobSource, groundOf, withBlobs } from '../../src/network/ground/blobs.ts';
import { enabledCells, sitedCellsById } from '../../src/network/queries.ts';
import type { Network, Radio } from '../../src/network/schema.ts';
import { formatChance, formatCount } from '../../src/network/wording.ts';
import { leastPilotChance } from '../../src/radio/coverage/pilot-chance.ts';
import { isShadowed } from '../../src/radio/crowd.ts';
import { budgetLines, type Probe, probe } from '../../src/radio/probe.ts';
import { loadingWords, modelBlobIds, useBlobs } from '../state/blobs.ts';
import { select } from '../state/selection.ts';
import { useShownLoads, useShownNetwork } from '../state/shown-plan.ts';
import { ChoiceField } from '../ui/fields.tsx';
import { formatTenths } from '../ui/numbers.ts';
import { ProfileChart } from './ProfileChart.tsx';

const pilotsListed = 6;
const pilotsOffered = 30;

interface Props {
  position: Position;
  /** Whose link budget to show, if not the best server's. */
  cellId?: number;
}

export function ProbePanel({ position, cellId }: Props): ReactNode {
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
      <section aria-busy={blobs === loadingWords}>
        {heading}
        <p>{typeof blobs === 'string' ? blobs : 'No cell is on the air. Place a site, or switch one on.'}</p>
      </section>
    );
  }

  // Over hills the path explains the most, and wouldn't be in view under the pilots.
  const hasTerrain = groundOf(network).terrain !== null;
  const pilots = <PilotsHeard {...result} radio={network.radio} />;
  return (
    <>
      <section>
        {heading}
        <Verdict {...result} radio={network.radio} />
        {!hasTerrain && pilots}
      </section>
      <LinkBudget {...result} network={network} position={position} cellId={cellId} />
      {hasTerrain && (
        <section>
          <h2>Pilots heard</h2>
          {pilots}
        </section>
      )}
    </>
  );
}

function Verdict({ pilotChance, pilots: [best], uplink, faults, radio }: Probe & { radio: Radio }): ReactNode {
  const hasShadowing = isShadowed(radio);
  return (
    <>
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
    </>
  );
}

function PilotsHeard({ pilots, radio }: Probe & { radio: Radio }): ReactNode {
  return (
    <>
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
          {pilots.slice(0, Math.max(pilotsListed, radio.activeSetSize)).map(({ cell, rscpDbm, ecIoDb, active }) => (
            <tr key={cell.id}>
              <th scope="row" title={cell.name}>
                {active ? <strong>{cell.name}</strong> : cell.name}
              </th>
              <td>{formatTenths(rscpDbm)}</td>
              <td>{formatTenths(ecIoDb)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {isShadowed(radio) && (
        <p className="hint">
          All levels are medians. Shadowing spreads users around them by {radio.shadowingDb} dB, so some have other
          servers.
        </p>
      )}
      <p className="hint">In bold is the active set: the cells that a terminal here is connected to.</p>
    </>
  );
}

function LinkBudget({ pilots, uplink, network, position, cellId }: Probe & Props & { network: Network }): ReactNode {
  const chosen = pilots.find(({ cell }) => cell.id === cellId) ?? pilots[0];
  const isServer = chosen === pilots[0];
  const sited = sitedCellsById(network).get(chosen.cell.id);
  // Keys that are whole numbers would be put in their own order.
  const choices = pilots
    .filter((pilot, rank) => rank < pilotsOffered || pilot === chosen)
    .map(({ cell, rscpDbm }) => [`#${cell.id}`, `${cell.name} (${formatTenths(rscpDbm)} dBm)`]);
  const terms = [
    ...budgetLines(network, chosen).map(([label, db], index) => [
      label,
      index === 0 ? `${formatTenths(db)} dBm` : `${db >= 0.05 ? '+' : ''}${formatTenths(db)} dB`,
    ]),
    ['RSCP', `${formatTenths(chosen.rscpDbm)} dBm`],
    ...((isServer && uplink) || []).map(({ service, neededDbm }) => [
      `Terminal power for ${service}`,
      `${formatTenths(neededDbm)} dBm`,
    ]),
  ];
  return (
    <section>
      <h2>
        Link budget{' '}
        <span className="hint">
          {formatCount(chosen.link.distanceM)} m from the {isServer ? 'server' : 'cell'}
        </span>
      </h2>
      <ChoiceField
        label="From cell"
        help="Any of the cells heard here, the strongest first."
        choices={Object.fromEntries(choices)}
        value={`#${chosen.cell.id}`}
        onSave={(key) => select({ kind: 'probe', position, cellId: Number(key.slice(1)) })}
      />
      {sited && groundOf(network).terrain !== null && <ProfileChart network={network} {...sited} place={position} />}
      <table className="comparison" aria-label="Link budget">
        <tbody>
          {terms.map(([label, value]) => (
            <tr key={label}>
              <th scope="row" title={label}>
                {label === 'RSCP' ? <strong>{label}</strong> : label}
              </th>
              <td>{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
