import type { ReactNode } from 'react';
import { type Field, usersField } from '../../../src/network/fields.ts';
import { isRasterKind } from '../../../src/schemas/import-options.ts';
import { importKinds, kindLabels } from '../../../src/schemas/import-targets.ts';
import { useProject } from '../../state/store.ts';
import { CheckField, ChoiceField, NumberField, TextField } from '../../ui/fields.tsx';
import { ClassList } from './ClassList.tsx';
import { Columns } from './Columns.tsx';
import { Filters } from './Filters.tsx';
import type { FormProps } from './form.ts';
import { GroundOptions } from './GroundOptions.tsx';
import { PowersField } from './Powers.tsx';
import { Tables } from './Tables.tsx';

const allUsers: Field = { ...usersField, label: 'Users in all', min: 0.01 };
/** No sheet can have this name. */
const several = '\n';

export function UsersField({
  users,
  onSave,
  optional,
}: {
  users: number | null;
  onSave: (users: number | null) => void;
  optional?: boolean;
}): ReactNode {
  const blank = optional ? { means: 'as in file', onClear: (): void => onSave(null) } : undefined;
  return <NumberField spec={allUsers} value={users} onSave={onSave} blank={blank} />;
}

export function ImportForm(props: FormProps): ReactNode {
  const { preview, options, set } = props;
  const { kind, sheets, obstacle } = preview;
  const hasTraffic = useProject((project) => project.network.traffic.length > 0);
  const hasBaseline = useProject(
    ({ planSet, network }) => planSet.activeId !== planSet.baselineId && network.sites.length > 0,
  );
  const isTable = kind !== 'antennas' && preview.columns.length > 0;
  const isRaster = isRasterKind(kind);
  const isUndecided = obstacle?.option === 'kind';
  const isSheetAtIssue =
    options.sheet !== null || options.sheets.length > 0 || (obstacle !== null && preview.tables.length === 0);
  // Another table has other columns.
  const afresh = { columns: {}, units: {}, where: [] };
  return (
    <>
      <ChoiceField<string>
        label="It holds"
        choices={isUndecided ? { '': 'Choose…', ...kindLabels } : kindLabels}
        value={isUndecided ? '' : (options.kind ?? kind)}
        onSave={(chosen) =>
          set({ ...afresh, kind: importKinds.find((each) => each === chosen) ?? null, byClutter: false })
        }
      />
      {sheets.length > 1 && isSheetAtIssue && (
        <ChoiceField
          label="Sheet"
          choices={Object.fromEntries([
            ['', 'Automatic'],
            ...(options.sheets.length > 0 ? [[several, 'Several']] : []),
            ...sheets.map((name) => [name, name]),
          ])}
          value={options.sheets.length > 0 ? several : (options.sheet ?? '')}
          onSave={(sheet) => set({ ...afresh, sheet: sheet || null, sheets: [] })}
        />
      )}
      {kind === 'traffic' && <UsersField optional users={options.users} onSave={(users) => set({ users })} />}
      {kind === 'traffic' && hasTraffic && (
        <CheckField
          label="Keep the project’s traffic too"
          value={options.addTraffic}
          onSave={(addTraffic) => set({ addTraffic })}
        />
      )}
      {preview.powers && <PowersField powers={preview.powers} onChoose={(powersAt) => set({ powersAt })} />}
      {!isUndecided && <GroundOptions {...props} />}
      {hasBaseline && (
        <CheckField
          label={kind === 'cells' ? 'Leave the baseline as it is' : 'What-if: change this plan only'}
          help={
            kind === 'cells'
              ? 'For a proposal: the file’s values then count as changes. Live settings belong in the baseline too.'
              : 'Otherwise it goes into every plan, so that they stay comparable.'
          }
          value={options.planOnly}
          onSave={(planOnly) => set({ planOnly })}
        />
      )}
      {preview.classes.length > 0 && <ClassList classes={preview.classes} />}
      {isRaster && obstacle === null && (
        <p className="hint">
          {options.area === null
            ? 'Only the ground around the sites and the traffic is kept.'
            : 'Only the ground within the chosen view is kept.'}{' '}
          It is stored in the project, so no file is needed again.
        </p>
      )}
      <Tables {...props} />
      {isTable && <Filters {...props} />}
      {isTable && <Columns {...props} />}
      <details open={obstacle?.option === 'crs' || options.crs !== null || undefined}>
        <summary>{isRaster ? 'Projection' : 'Projection and text'}</summary>
        <TextField
          label="Projection"
          help="Such as UTM 31N, EPSG:27700, or a PROJ or WKT definition."
          placeholder={isRaster ? 'as in the file' : 'WGS 84 degrees'}
          value={options.crs ?? ''}
          onSave={(crs) => set({ crs: crs || null })}
        />
        {!isRaster && (
          <>
            <TextField
              label="Encoding"
              help="Such as windows-1251 or gbk."
              placeholder="automatic"
              value={options.encoding ?? ''}
              onSave={(encoding) => set({ encoding: encoding || null })}
            />
            <ChoiceField
              label="Decimal sign"
              choices={{ '': 'Automatic', '.': 'Point', ',': 'Comma' }}
              value={options.decimal ?? ''}
              onSave={(decimal) => set({ decimal: decimal || null })}
            />
          </>
        )}
      </details>
    </>
  );
}
