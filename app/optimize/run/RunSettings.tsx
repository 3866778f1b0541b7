import type { ReactNode } from 'react';
import { carriersOf, hasSeveralCarriers } from '../../../src/network/carriers.ts';
import { tidy } from '../../../src/network/defaults.ts';
import type { Field } from '../../../src/network/fields.ts';
import { hasHsdpa } from '../../../src/network/services.ts';
import { weightsOf } from '../../../src/optimize/problem/costs/cost.ts';
import { effortNames, objectiveNames } from '../../../src/optimize/run/settings-wording.ts';
import { runFields, type Settings, type Weights, weightFields } from '../../../src/schemas/run-settings.ts';
import { setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField, ChoiceField, NumberField } from '../../ui/fields.tsx';
import { plannedCarriers } from '../planned-carriers.ts';

const objectiveHelp: Record<Settings['objective'], string> = {
  capacity: 'Moves traffic off the busiest cells, on both links.',
  'uplink-load': 'Lowers the mean uplink load. With soft handover there is often little to gain.',
  'pilot-power': 'Finds the weakest pilots that keep the coverage. This usually costs capacity.',
  throughput: 'Speeds up the slowest HSDPA users.',
};

const hsdpaNeeded = 'This aim needs a service on HSDPA. Choose a mix with HSDPA under Services, in the inspector.';

const methodNames: Record<Settings['method'], string> = { fast: 'Fast', textbook: 'Textbook' };

const coolingNames: Record<Settings['cooling'], string> = {
  'aarts-korst': 'Aarts and Korst',
  geometric: 'Geometric',
  logarithmic: 'Logarithmic',
};

type OptionalKey = 'maxChanges' | 'maxStepDb' | 'delta' | 'beta' | 'maxChains' | 'initialAcceptance';

const targetInPercent: Field = { ...runFields.coverageTarget, unit: '%', max: 100 };

function update(patch: Partial<Settings>): void {
  setState(({ settings }) => ({ settings: { ...settings, ...patch } }));
}

/** The settings lie under a run's review, often out of sight. */
export function showChangeLimits(): void {
  const limits = document.querySelector('.change-limits');
  limits?.scrollIntoView({ block: 'center' });
  limits?.querySelector('input')?.focus();
}

function CarriersToPlan(): ReactNode {
  const network = useProject((project) => project.network);
  const chosen = useApp(({ settings }) => settings.onlyCarriers);
  if (!hasSeveralCarriers(network)) return null;
  const all = carriersOf(network).map(({ name }) => name);
  const planned = plannedCarriers(network, chosen) ?? all;
  const choose = async (name: string, isPlanned: boolean): Promise<void> => {
    const names = isPlanned ? [...planned, name] : planned.filter((other) => other !== name);
    if (names.length === 0) throw new Error('A run needs at least one carrier. Tick another first.');
    update({ onlyCarriers: plannedCarriers(network, names) });
  };
  return (
    <fieldset className="planned-carriers">
      <legend>Carriers to plan</legend>
      {all.map((name) => (
        <CheckField key={name} label={name} value={planned.includes(name)} onSave={(value) => choose(name, value)} />
      ))}
      {planned !== all && (
        <p className="hint">The others keep their pilots, tilt only with a shared antenna, and count in the figures.</p>
      )}
    </fieldset>
  );
}

export function RunSettings(): ReactNode {
  const settings = useApp((state) => state.settings);
  const { objective, coverageTarget, cooling } = settings;
  const weights = weightsOf(settings);
  const lacksHsdpa = useProject(({ network }) => objective === 'throughput' && !hasHsdpa(network));

  const optional = (key: OptionalKey, means = 'automatic'): ReactNode => (
    <NumberField
      spec={runFields[key]}
      value={settings[key]}
      onSave={(value) => update({ [key]: value })}
      blank={{ means, onClear: () => update({ [key]: null }) }}
    />
  );
  const weigh = (changed: Weights): void => {
    if (Object.values(changed).every((weight) => weight === 0)) throw new Error('At least one weight must be above 0.');
    update({ weights: changed });
  };

  return (
    <section>
      <h2>Next run</h2>
      <ChoiceField
        label="Aim"
        choices={objectiveNames}
        value={objective}
        onSave={(chosen) => update({ objective: chosen, weights: null })}
      />
      {settings.weights === null ? (
        <p className={lacksHsdpa ? 'caution' : 'hint'}>{lacksHsdpa ? hsdpaNeeded : objectiveHelp[objective]}</p>
      ) : (
        <p className="caution">
          Your weights under Advanced replace this aim.{' '}
          <Button className="link" onClick={() => update({ weights: null })}>
            Reset them
          </Button>
        </p>
      )}
      <ChoiceField
        label="Effort"
        help="A longer search finds slightly better plans."
        choices={effortNames}
        value={settings.effort}
        onSave={(effort) => update({ effort })}
      />
      <NumberField
        spec={targetInPercent}
        value={coverageTarget === null ? null : tidy(100 * coverageTarget)}
        onSave={(percent) => update({ coverageTarget: percent / 100 })}
        blank={{ means: 'as now', onClear: () => update({ coverageTarget: null }) }}
      />
      <CheckField
        label="Optimise antenna tilts too"
        help="Each unlocked cell may take any tilt within its own bounds. This takes longer."
        value={settings.tilt}
        onSave={(tilt) => update({ tilt })}
      />
      <CheckField
        label="Turn antennas too"
        help="A turn takes a visit to the mast, so it must gain twice as much as a remote change."
        value={settings.azimuth}
        onSave={(azimuth) => update({ azimuth })}
      />
      {settings.azimuth &&
        (['maxTurnDeg', 'turnStepDeg'] as const).map((key) => (
          <NumberField
            key={key}
            spec={runFields[key]}
            value={settings[key]}
            onSave={(value) => update({ [key]: value })}
          />
        ))}
      <CarriersToPlan />
      <fieldset className="change-limits">
        <legend>Limits on the changes</legend>
        {optional('maxChanges', 'no limit')}
        {optional('maxStepDb', 'no limit')}
        <CheckField
          label="Leave out small gains"
          help="A cell stays as it is if changing it would gain next to nothing."
          value={settings.skipSmallGains}
          onSave={(skipSmallGains) => update({ skipSmallGains })}
        />
        <NumberField
          spec={runFields.changeCostPercent}
          value={settings.changeCostPercent}
          step={0.05}
          onSave={(changeCostPercent) => update({ changeCostPercent })}
        />
      </fieldset>
      <details>
        <summary>Advanced</summary>
        <NumberField spec={runFields.seed} value={settings.seed} step={1} onSave={(seed) => update({ seed })} />
        <ChoiceField
          label="Method"
          help="The textbook algorithm is there for comparison, and takes minutes on a city."
          choices={methodNames}
          value={settings.method}
          onSave={(method) => update({ method })}
        />
        <ChoiceField
          label="Cooling"
          help="How the temperature falls from one step to the next."
          choices={coolingNames}
          value={cooling}
          onSave={(rule) => update({ cooling: rule })}
        />
        {cooling === 'aarts-korst' && optional('delta')}
        {cooling === 'geometric' && optional('beta')}
        {optional('maxChains')}
        {optional('initialAcceptance')}
        <h3>Weights in the cost</h3>
        {Object.entries(weightFields).map(([key, spec]) => (
          <NumberField
            key={key}
            spec={spec}
            value={weights[key as keyof Weights]}
            onSave={(weight) => weigh({ ...weights, [key]: weight })}
          />
        ))}
      </details>
    </section>
  );
}
