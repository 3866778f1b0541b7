import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { defaultServices, tidy } from '../../src/network/defaults.ts';
import { serviceFields } from '../../src/network/fields.ts';
import { nameAmong } from '../../src/network/queries.ts';
import type { Service } from '../../src/network/schema.ts';
import { assume } from '../state/assumptions.ts';
import { Button } from '../ui/Button.tsx';
import { NameField, NumberField } from '../ui/fields.tsx';

function change(label: string, rewrite: (services: Service[]) => Service[]): Promise<void> {
  // The active plan's whole list goes to the others, since a service's position means nothing in another list.
  return assume(label, (_, active) => [{ type: 'services-set', services: rewrite(active.services) }]);
}

/** Gives one service its share, and scales the others so that all add up to 1. */
function withShare(services: Service[], index: number, share: number): Service[] {
  const rest = services.reduce((sum, service, other) => sum + (other === index ? 0 : service.share), 0);
  const weight = (service: Service): number => (rest > 0 ? service.share / rest : 1 / (services.length - 1));
  return services.map((service, other) => ({
    ...service,
    share: other === index ? share : tidy((1 - share) * weight(service)),
  }));
}

function add(services: Service[]): Service[] {
  const name = nameAmong(services, (count) => `service ${count}`);
  return [...services, { ...defaultServices[0], name, share: 0 }];
}

export function ServicesForm({ services }: { services: Service[] }): ReactNode {
  const update = (index: number, label: string, patch: Partial<Service>): Promise<void> =>
    change(`${label} of a service`, (now) =>
      patch.share === undefined
        ? now.map((service, other) => (other === index ? { ...service, ...patch } : service))
        : withShare(now, index, patch.share),
    );
  const remove = (index: number): Promise<void> =>
    change('delete a service', (now) => withShare(now, index, 0).filter((_, other) => other !== index));

  return (
    <section>
      <h2>
        Services
        <Button className="quiet small" onClick={() => change('add a service', add)}>
          <Plus />
          Add service
        </Button>
      </h2>
      <p className="hint">What the users are doing. Changing one share scales the others.</p>
      {services.map((service, index) => (
        // Keyed by position, so that renaming a service leaves its form open.
        <details key={String(index)} aria-label={service.name}>
          <summary>
            {service.name}, {tidy(100 * service.share)} % of users
          </summary>
          <NameField label="Service" value={service.name} onSave={(name) => update(index, 'Name', { name })} />
          {Object.entries(serviceFields).map(([key, spec]) => (
            <NumberField
              key={key}
              spec={spec}
              value={service[key as keyof typeof serviceFields]}
              onSave={(value) => update(index, spec.label, { [key]: value })}
            />
          ))}
          <Button className="quiet small" disabled={services.length === 1} onClick={() => remove(index)}>
            <Trash2 />
            Delete service
          </Button>
        </details>
      ))}
    </section>
  );
}
