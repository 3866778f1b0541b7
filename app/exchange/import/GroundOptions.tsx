import type { ReactNode } from 'react';
import { clutterPresets } from '../../../src/exchange/import/rasters/clutter-presets.ts';
import { groundOf } from '../../../src/network/ground/blobs.ts';
import { useProject } from '../../state/store.ts';
import { CheckField, ChoiceField } from '../../ui/fields.tsx';
import type { FormProps } from './form.ts';

/** The options of terrain, land cover, path loss and drive tests, each shown for its own kind only. */
export function GroundOptions({ preview: { kind }, options, set }: FormProps): ReactNode {
  const network = useProject((project) => project.network);
  const { terrain, clutter } = groundOf(network);
  const replace = (noun: string): ReactNode => (
    <CheckField
      label={`Replace the project’s ${noun}`}
      help="Otherwise the new tiles join it, and win where both have values."
      value={options.replace}
      onSave={(isSet) => set({ replace: isSet })}
    />
  );
  const byClutter = (label: string): ReactNode => (
    <CheckField
      label={label}
      help="Each class has a traffic weight, so that nobody stands in a lake. The number of users stays the same."
      value={options.byClutter}
      onSave={(isSet) => set({ byClutter: isSet })}
    />
  );
  switch (kind) {
    case 'terrain':
      return (
        <>
          <ChoiceField
            label="Heights in"
            choices={{ '': 'As in the file', m: 'Metres', ft: 'Feet' }}
            value={options.heightUnit ?? ''}
            onSave={(unit) => set({ heightUnit: unit || null })}
          />
          {terrain !== null && replace('terrain')}
        </>
      );
    case 'clutter':
      return (
        <>
          <ChoiceField
            label="Classes of"
            choices={{
              '': 'Automatic',
              worldcover: clutterPresets.worldcover.label,
              nlcd: clutterPresets.nlcd.label,
              none: 'No preset',
            }}
            value={options.preset ?? ''}
            onSave={(preset) => set({ preset: preset || null })}
          />
          {clutter !== null && replace('land cover')}
          {network.traffic.length > 0 && byClutter('Weigh the project’s traffic by class')}
        </>
      );
    case 'path-loss':
      return (
        <>
          <ChoiceField
            label="Antenna"
            help="Whether the other predictor has already counted the antenna’s gain and pattern."
            choices={{ '': 'Choose…', no: 'Left out', yes: 'Included' }}
            value={
              options.withAntenna === null
                ? options.mapValues === 'level'
                  ? 'yes'
                  : ''
                : options.withAntenna
                  ? 'yes'
                  : 'no'
            }
            onSave={(answer) => set({ withAntenna: answer === '' ? null : answer === 'yes' })}
          />
          <ChoiceField
            label="Values"
            choices={{ loss: 'Losses in dB', gain: 'Gains in dB', level: 'Levels in dBm' }}
            value={options.mapValues ?? 'loss'}
            onSave={(values) => set({ mapValues: values === 'loss' ? null : values })}
          />
        </>
      );
    case 'measurements':
      return (
        <CheckField
          label="Measured indoors"
          help="Then the extra loss of the radio settings applies to these readings too."
          value={options.indoor}
          onSave={(indoor) => set({ indoor })}
        />
      );
    default:
      return kind === 'traffic' && clutter !== null && byClutter('Weigh points by the land cover');
  }
}
