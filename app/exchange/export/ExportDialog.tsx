import { type ReactNode, useMemo, useState } from 'react';
import { identityOf } from '../../../src/network/cell-identities.ts';
import { allCells } from '../../../src/network/queries.ts';
import { missingFor, overlays } from '../../../src/paint/map-layers.ts';
import {
  isVendorFormat,
  type Layer,
  layers,
  listsChanges,
  untriedWarning,
} from '../../../src/schemas/export-options.ts';
import { attempt } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { CheckField, ChoiceField } from '../../ui/fields.tsx';
import { exportAs } from './actions.ts';
import { type ExportChoice, exportChoices } from './choices.ts';
import './export.css';

const offered = (Object.keys(exportChoices) as ExportChoice[]).filter(
  (choice) => choice !== 'pdf' || window.desktop !== undefined,
);
const groups = [...new Set(offered.map((choice) => exportChoices[choice].group))];

export function ExportDialog(): ReactNode {
  const format = useApp((state) => state.exportFormat);
  const network = useProject((project) => project.network);
  const drawable = layers.filter((each) => missingFor(each, network) === undefined);
  const layerNames = Object.fromEntries(drawable.map((each) => [each, overlays[each].label])) as Record<Layer, string>;
  const [layer, setLayer] = useState(drawable.find((each) => each === getState().overlay) ?? 'best-server');
  const [ordered, setOrdered] = useState(true);
  const [checked, setChecked] = useState(true);
  const isReport = format === 'html' || format === 'pdf';
  const [rnc, setRnc] = useState('');
  const isVendor = isVendorFormat(format);
  const rncs = useMemo(
    () => (isVendor ? [...new Set(allCells(network).flatMap(({ cell }) => identityOf(cell, 'rnc') ?? []))] : []),
    [network, isVendor],
  );
  const close = (): void => setState({ dialog: null });
  const submit = (): void => {
    close();
    attempt(
      exportAs(format, {
        unordered: !ordered,
        snapshots: checked ? undefined : 0,
        layer: format === 'geotiff' ? layer : undefined,
        rnc: (isVendor && rnc) || undefined,
      }),
    );
  };

  return (
    <Dialog title="Choose a format" className="export" onCancel={close} onSubmit={submit}>
      <div className="formats">
        {groups.map((group) => (
          <fieldset key={group}>
            <legend className="hint">{group}</legend>
            {offered
              .filter((choice) => exportChoices[choice].group === group)
              .map((choice) => (
                <label key={choice} className="check">
                  <input
                    type="radio"
                    name="format"
                    checked={choice === format}
                    onChange={() => setState({ exportFormat: choice })}
                  />
                  {exportChoices[choice].label}
                </label>
              ))}
          </fieldset>
        ))}
      </div>
      <div className="format-details">
        <p>{exportChoices[format].help}</p>
        {isVendor && <p className="caution">{untriedWarning}</p>}
        {format === 'geotiff' && <ChoiceField label="Layer" choices={layerNames} value={layer} onSave={setLayer} />}
        {rncs.length > 1 && (
          <ChoiceField
            label="RNC"
            choices={Object.fromEntries([['', 'All'], ...rncs.map((name) => [name, name])])}
            value={rnc}
            onSave={setRnc}
          />
        )}
        {isReport && (
          <CheckField
            label="Include the Monte Carlo check"
            help="The one under Check if it still holds, or else a short new one."
            value={checked}
            onSave={setChecked}
          />
        )}
        {listsChanges(format) && (
          <CheckField
            label="List the changes in rollout order"
            help="Early changes gain the most. Ordering takes a while on a large network."
            value={ordered}
            onSave={setOrdered}
          />
        )}
      </div>
      <div className="buttons">
        <Button onClick={close}>Cancel</Button>
        <button type="submit" className="primary">
          Save as…
        </button>
      </div>
    </Dialog>
  );
}

export function ExportProgress(): ReactNode {
  const progress = useApp((state) => state.exportProgress);
  const cancel = (): void => attempt(backend.send('export-cancel', {}));
  if (progress === null) return null;
  return (
    <Dialog title="Writing the file" onCancel={cancel}>
      <progress aria-label="Progress" value={progress.fraction || undefined} />
      <p className="hint">{progress.task}…</p>
      <div className="buttons">
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </Dialog>
  );
}
