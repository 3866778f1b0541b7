import { type ReactNode, useMemo } from 'react';
import { scalingTraffic, settingRadio } from '../../src/network/assumption-changes.ts';
import { type Field, radioFields, usersField } from '../../src/network/fields.ts';
import { groundOf } from '../../src/network/ground/blobs.ts';
import { allCells, allPoints, totalUsers } from '../../src/network/queries.ts';
import { type Network, propagationNames, type Radio } from '../../src/network/schema.ts';
import { hasHsdpa } from '../../src/network/services.ts';
import { counted } from '../../src/network/wording.ts';
import { edit } from '../state/actions.ts';
import { assume } from '../state/assumptions.ts';
import { setState } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { ChoiceField, NameField, NumberField } from '../ui/fields.tsx';
import { CarriersSection, LoneCarrier } from './CarriersSection.tsx';
import { GroundSection } from './ground/GroundSection.tsx';
import { ServicesForm } from './ServicesForm.tsx';
import { ShadowingOffer } from './ShadowingOffer.tsx';
import { WhatIfChoice } from './WhatIfChoice.tsx';

const allUsersField: Field = {
  ...usersField,
  label: 'Users in all',
  min: 0.01,
  help: 'Changing this scales all traffic.',
};

/** What shows while nothing is selected. */
export function NetworkInspector({ network }: { network: Network }): ReactNode {
  const { name, radio, sites } = network;
  const users = useMemo(() => totalUsers(allPoints(network)), [network]);
  const update = (label: string, patch: Partial<Radio>): Promise<void> => assume(label, settingRadio(patch));
  const hasTerrain = groundOf(network).terrain !== null;
  const { frequencyMhz, ...fields } = radioFields;
  const radioSpecs = Object.entries(fields).filter(([key]) =>
    key.startsWith('hsdpa') ? hasHsdpa(network) : hasTerrain || key !== 'diffractionWeight',
  );

  return (
    <>
      <ShadowingOffer />
      <section>
        <h2>Project</h2>
        <NameField
          label="Name"
          value={name}
          onSave={(text) => edit('rename the project', { type: 'rename', name: text })}
        />
        <p>
          {counted(sites.length, 'site')}, {counted(allCells(network).length, 'cell')}.
        </p>
        {sites.length === 0 && (
          <Button onClick={() => setState({ dialog: 'hexagons' })}>Add a hexagonal layout…</Button>
        )}
        {sites.length > 0 && users === 0 && (
          <Button onClick={() => setState({ importing: [] })}>Spread users evenly…</Button>
        )}
        {sites.length > 0 && (
          <p className="hint">Click a sector to edit its cell. Drag a site by its centre to move it.</p>
        )}
      </section>
      <section>
        <h2>Assumptions</h2>
        <WhatIfChoice />
        {users > 0 && (
          <NumberField
            spec={allUsersField}
            value={Number(users.toFixed(1))}
            step={10 ** Math.floor(Math.log10(users) - 1)}
            onSave={(total) => assume('scale all traffic', scalingTraffic(total))}
          />
        )}
      </section>
      <CarriersSection network={network} />
      <GroundSection network={network} />
      <ServicesForm services={network.services} />
      <section>
        <h2>Radio settings</h2>
        <ChoiceField
          label="Propagation"
          help="How the signal weakens with distance."
          choices={propagationNames}
          value={radio.propagation}
          onSave={(propagation) => update('Propagation', { propagation })}
        />
        <LoneCarrier network={network} />
        {radioSpecs.map(([key, spec]) => (
          <NumberField
            key={key}
            spec={spec}
            value={radio[key as keyof typeof radioFields]}
            onSave={(value) => update(spec.label, { [key]: value })}
          />
        ))}
      </section>
    </>
  );
}
