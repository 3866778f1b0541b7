import { type ReactNode, useMemo } from 'react';
import { carriersOnAir } from '../../src/network/carriers.ts';
import type { Position } from '../../src/network/geo.ts';
import { blobSource, groundOf, withBlobs } from '../../src/network/ground/blobs.ts';
import { sitedCellsById } from '../../src/network/queries.ts';
import type { Network, Radio } from '../../src/network/schema.ts';
import { formatChance, formatCount } from '../../src/network/wording.ts';
import { leastPilotChance } from '../../src/radio/coverage/pilot-chance.ts';
import { isShadowed } from '../../src/radio/crowd.ts';
import {
  budgetLines,
  type HeardPilot,
  hsdpaLines,
  leadingPilots,
  outOfReach,
  type Probe,
  probe,
} from '../../src/radio/probe.ts';
import { loadingWords, modelBlobIds, useBlobs } from '../state/blobs.ts';
import { select } from '../state/selection.ts';
import { shownCarrier } from '../state/shown-carrier.ts';
import { useShownLoads, useShownNetwork } from '../state/shown-plan.ts';
import { useApp } from '../state/store.ts';
import { ChoiceField } from '../ui/fields.tsx';
import { formatTenths } from '../ui/numbers.ts';
import { ProfileChart } from './ProfileChart.tsx';

const pilotsListed = 6;
const pilotsListedOfEach = 4;
const pilotsOffered = 30;

interface Props {
  position: Position;
  /** Whose link budget to show, if not the best server's. */
  cellId?: number;
}

export function ProbePanel({ position, cellId }: Props): ReactNode {
  const shown = useShownNetwork();
  const blobs = useBlobs(modelBlobIds(shown));
  const loads = useShownLoads();
  const only = useApp(shownCarrier)?.name;
  const result = useMemo(() => {
    if (typeof blobs === 'string') return blobs;
    const network = withBlobs(shown, blobSource(blobs));
    const carriers = carriersOnAir(network).filter(({ name }) => name === (only ?? name));
    if (carriers.length === 0)
      return `No cell${only === undefined ? '' : ` of carrier ${only}`} is on the air. Place a site, or switch one on.`;
    return outOfReach(network, position) ?? { ...probe(network, position, loads, carriers), network };
  }, [shown, blobs, position, loads, only]);
  const heading = (
    <h2>
      Probe <span className="hint">{`${position.lat.toFixed(5)}°, ${position.lon.toFixed(5)}°`}</span>
    </h2>
  );
  if (typeof result === 'string') {
    return (
      <section aria-busy={blobs === loadingWords}>
        {heading}
        <p>{result}</p>
      </section>
    );
  }

  const { network } = result;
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
      <HsdpaHere {...result} />
      <LinkBudget {...result} position={position} cellId={cellId} />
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
          {hasShadowing ? 'The strongest cell is' : uplink === null ? 'Covered by' : 'Served by'} {best.cell.name}
          {best.carrier !== undefined && `, on carrier ${best.carrier}`}.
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

function HsdpaHere({ hsdpa, pilots: [best] }: Probe): ReactNode {
  if (hsdpa === null) return null;
  return (
    <section>
      <h2 title="The rate is what a user gets while it has the channel. The throughput allows for the cell’s other users.">
        HSDPA <span className="hint">from {best.cell.name}</span>
      </h2>
      <Terms
        label="HSDPA"
        terms={hsdpaLines(hsdpa).map(([label, value]) => [label, value.replace('-', '−')])}
        result="Throughput"
      />
    </section>
  );
}

/** Those of one carrier. */
function PilotTable({ pilots }: { pilots: HeardPilot[] }): ReactNode {
  const [{ carrier }] = pilots;
  return (
    <table className="comparison" aria-label={carrier === undefined ? 'Pilots heard' : `Pilots heard on ${carrier}`}>
      <thead>
        <tr>
          {carrier === undefined ? (
            <td />
          ) : (
            <th scope="row" title={carrier}>
              Carrier {carrier}
            </th>
          )}
          <th scope="col" title="Received signal code power: how strong the pilot is here.">
            RSCP, dBm
          </th>
          <th scope="col" title="The pilot’s share of all the power received here, at the design load.">
            Ec/Io, dB
          </th>
        </tr>
      </thead>
      <tbody>
        {pilots.map(({ cell, rscpDbm, ecIoDb, active }) => (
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
  );
}

function PilotsHeard({ pilots, radio }: Probe & { radio: Radio }): ReactNode {
  const isMixed = pilots[0].carrier !== pilots.at(-1)?.carrier;
  return (
    <>
      {leadingPilots(pilots, Math.max(isMixed ? pilotsListedOfEach : pilotsListed, radio.activeSetSize)).map(
        (heard) => (
          <PilotTable key={heard[0].cell.id} pilots={heard} />
        ),
      )}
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
  const choices = [...new Set([...leadingPilots(pilots, pilotsOffered).flat(), chosen])].map(({ cell, rscpDbm }) => [
    `#${cell.id}`,
    `${cell.name} (${formatTenths(rscpDbm)} dBm)`,
  ]);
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
      <Terms label="Link budget" terms={terms} result="RSCP" />
    </section>
  );
}

/** `result` names the term to set in bold. */
function Terms({ label, terms, result }: { label: string; terms: string[][]; result: string }): ReactNode {
  return (
    <table className="comparison" aria-label={label}>
      <tbody>
        {terms.map(([name, value]) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {name === result ? <strong>{name}</strong> : name}
            </th>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
