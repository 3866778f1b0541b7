import type { ReactNode } from 'react';
import { radioFields } from '../../src/network/fields.ts';
import { allCells, allPoints, totalUsers } from '../../src/network/queries.ts';
import type { Network, Radio } from '../../src/network/schema.ts';
import { edit } from '../state/actions.ts';
import { ChoiceField, NameField, NumberField } from '../ui/fields.tsx';
import { counted } from '../ui/numbers.ts';

const propagationNames: Record<Radio['propagation'], string> = {
  'hata-dense-urban': 'Hata, dense urban',
  'hata-urban': 'Hata, urban',
  'hata-suburban': 'Hata, suburban',
  'hata-rural': 'Hata, rural',
  tr25942: '3GPP TR 25.942',
  'free-space': 'Free space',
};

/** What shows while nothing is selected. */
export function NetworkInspector({ network }: { network: Network }): ReactNode {
  const { name, radio, sites } = network;
  const update = (label: string, patch: Partial<Radio>): Promise<void> => edit(label, { type: 'radio-update', patch });

  return (
    <>
      <section>
        <h2>Project</h2>
        <NameField
          label="Name"
          value={name}
          onSave={(text) => edit('rename the project', { type: 'rename', name: text })}
        />
        <p>
          {counted(sites.length, 'site')}, {counted(allCells(network).length, 'cell')},{' '}
          {counted(totalUsers(allPoints(network)), 'user')}.
        </p>
        {sites.length > 0 && (
          <p className="hint">Click a sector to edit its cell. Drag a site by its centre to move it.</p>
        )}
      </section>
      <section>
        <h2>Radio settings</h2>
        <ChoiceField
          label="Propagation"
          help="How the signal weakens with distance."
          choices={propagationNames}
          value={radio.propagation}
          onSave={(propagation) => update('Propagation', { propagation })}
        />
        {Object.entries(radioFields).map(([key, spec]) => (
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
