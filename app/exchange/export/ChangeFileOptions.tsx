import type { ReactNode } from 'react';
import { isScript } from '../../../src/exchange/export/vendors/change-files.ts';
import { type ExportOptions, stagesField, type VendorFormat } from '../../../src/schemas/export-options.ts';
import { CheckField, ChoiceField, NumberField } from '../../ui/fields.tsx';
import { shownRollout } from './actions.ts';

interface Props {
  rncs: string[];
  format: VendorFormat;
  isOrdered: boolean;
  options: ExportOptions;
  onChange: (options: ExportOptions) => void;
}

/** How a vendor's changes are split into files. */
export function ChangeFileOptions({ rncs, format, isOrdered, options, onChange }: Props): ReactNode {
  const rollout = shownRollout();
  // A mark keeps names that are numbers in order, and apart from the first choices.
  const choices = {
    ...(!isScript(format) && { all: 'All, in one file' }),
    each: 'All, with a file for each',
    ...Object.fromEntries(rncs.map((name) => [`=${name}`, name])),
  } as Record<string, string>;
  const whole = options.perRnc || isScript(format) ? 'each' : 'all';
  return (
    <>
      <div className="abreast">
        {rncs.length > 1 && (
          <ChoiceField
            label="RNC"
            choices={choices}
            value={options.rnc === undefined ? whole : `=${options.rnc}`}
            onSave={(choice) =>
              onChange({
                ...options,
                rnc: choice.startsWith('=') ? choice.slice(1) : undefined,
                perRnc: choice === 'each',
              })
            }
          />
        )}
        {isOrdered && options.splitAfter === undefined && (
          <NumberField
            spec={stagesField}
            step={1}
            value={options.stages ?? 1}
            onSave={(stages) => onChange({ ...options, stages })}
          />
        )}
      </div>
      {isOrdered && rollout !== undefined && rollout.count > 0 && rollout.count < rollout.steps.length && (
        <CheckField
          label={`Make two stages, split after step ${rollout.count} as under Rollout`}
          value={options.splitAfter !== undefined}
          onSave={(isSplit) =>
            onChange({ ...options, stages: undefined, splitAfter: isSplit ? [rollout.count] : undefined })
          }
        />
      )}
    </>
  );
}
