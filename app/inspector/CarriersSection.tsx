import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { carrierOf, carriersOf } from '../../src/network/carriers.ts';
import { carrierFields } from '../../src/network/fields.ts';
import { allCells } from '../../src/network/queries.ts';
import type { Network } from '../../src/network/schema.ts';
import { counted } from '../../src/network/wording.ts';
import { CarrierTable } from '../plans/CarrierTable.tsx';
import { attempt } from '../state/actions.ts';
import { addCarrier, removeCarrier, renameCarrier, reviseCarrier } from '../state/carrier-actions.ts';
import { useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { NameField, NumberField } from '../ui/fields.tsx';
import { Menu } from '../ui/Menu.tsx';

const addingHelp = 'Copies the cells onto a new carrier 5 MHz higher, on the same antennas.';

export function CarriersSection({ network }: { network: Network }): ReactNode {
  const figures = useProject(({ assessment }) => assessment?.figures);
  const isOutdated = useProject(({ assessment, revision }) => assessment?.revision !== revision);
  const { carriers } = network;
  if (carriers === undefined) return null;
  const cells = allCells(network);
  const sources = carriers.map(({ name }) => ({
    label: `Copy the cells of ${name}`,
    action: (): void => attempt(addCarrier(name)),
  }));

  return (
    <section aria-label="Carriers">
      <h2>
        Carriers
        <Menu className="quiet small" title={addingHelp} groups={[sources]}>
          Add a carrier
        </Menu>
      </h2>
      {figures && (
        <div className={isOutdated || !figures.complete ? 'stale' : undefined}>
          <CarrierTable figures={figures.present} />
        </div>
      )}
      {carriers.map((carrier, index) => {
        const { name, frequencyMhz } = carrier;
        const count = cells.filter(({ cell }) => carrierOf(network, cell) === carrier).length;
        return (
          // Keyed by position, so that renaming a carrier leaves its form open.
          <details key={String(index)} aria-label={name}>
            <summary>
              {name}, {frequencyMhz} MHz, {counted(count, 'cell')}
            </summary>
            <NameField label="Carrier name" value={name} onSave={(text) => renameCarrier(name, text)} />
            {(['frequencyMhz', 'weight'] as const).map((key) => (
              <NumberField
                key={key}
                spec={carrierFields[key]}
                value={carrier[key]}
                onSave={(value) => reviseCarrier(name, key, value)}
              />
            ))}
            <Button className="quiet small" disabled={carriers.length === 1} onClick={() => removeCarrier(name, count)}>
              <Trash2 />
              Remove with its cells
            </Button>
          </details>
        );
      })}
    </section>
  );
}

/** All there is of carriers while the network has no list of them. */
export function LoneCarrier({ network }: { network: Network }): ReactNode {
  if (network.carriers !== undefined) return null;
  const [{ name, frequencyMhz }] = carriersOf(network);
  return (
    <>
      <NumberField
        spec={carrierFields.frequencyMhz}
        value={frequencyMhz}
        onSave={(value) => reviseCarrier(name, 'frequencyMhz', value)}
      />
      {network.sites.some(({ cells }) => cells.length > 0) && (
        <Button className="quiet small trailing" title={addingHelp} onClick={() => addCarrier(name)}>
          <Plus />
          Add a carrier
        </Button>
      )}
    </>
  );
}
