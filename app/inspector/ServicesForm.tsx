import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { defaultServices, tidy } from '../../src/network/defaults.ts';
import { serviceFields } from '../../src/network/fields.ts';
import { nameAmong } from '../../src/network/queries.ts';
import type { Service } from '../../src/network/schema.ts';
import { isHsdpa, type ServiceMix, serviceMixes } from '../../src/network/services.ts';
import { assume } from '../state/assumptions.ts';
import { Button } from '../ui/Button.tsx';
import { ChoiceField, NameField, NumberField } from '../ui/fields.tsx';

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

const bearerNames = { dedicated: 'Dedicated channel', hsdpa: 'HSDPA' };
const mixNames = Object.keys(serviceMixes) as ServiceMix[];

function mixOf(services: Service[]): ServiceMix | undefined {
  const keys = Object.keys(serviceFields) as (keyof typeof serviceFields)[];
  const isSame = (service: Service, index: number): boolean =>
    isHsdpa(service) === isHsdpa(services[index]) && keys.every((key) => service[key] === services[index][key]);
  return mixNames.find((name) => serviceMixes[name].length === services.length && serviceMixes[name].every(isSame));
}

function MixField({ services }: { services: Service[] }): ReactNode {
  const mix: string = mixOf(services) ?? 'custom';
  const names = mix === 'custom' ? [mix, ...mixNames] : mixNames;
  return (
    <ChoiceField
      label="Mix"
      help="Replaces the services with a usual set."
      choices={Object.fromEntries(names.map((name) => [name, name[0].toUpperCase() + name.slice(1)]))}
      value={mix}
      onSave={(name) => change('the mix of services', () => serviceMixes[name as ServiceMix])}
    />
  );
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
      <MixField services={services} />
      {services.map((service, index) => (
        // Keyed by position, so that renaming a service leaves its form open.
        <details key={String(index)} aria-label={service.name}>
          <summary>
            {service.name}, {tidy(100 * service.share)} % of users
          </summary>
          <NameField label="Service" value={service.name} onSave={(name) => update(index, 'Name', { name })} />
          <ChoiceField
            label="Bearer"
            help="On the downlink, HSDPA shares one fast channel, sent with the power that the others leave."
            choices={bearerNames}
            value={service.bearer ?? 'dedicated'}
            onSave={(bearer) => update(index, 'Bearer', { bearer })}
          />
          {Object.entries(serviceFields)
            .filter(([key]) => key !== 'downlinkEbNoDb' || !isHsdpa(service))
            .map(([key, spec]) => (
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
