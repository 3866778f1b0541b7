import type { ReactNode } from 'react';
import { tools } from '../map/tools/tools.ts';
import { setState } from '../state/store.ts';
import { FormDialog } from '../ui/Dialog.tsx';
import './help.css';

const steps = [
  ['Import', 'your cells and traffic, or drop their files on the window. Everything is saved as you go.'],
  ['Look', 'at the map’s layers, and click a cell to inspect it. Point at a figure or a setting to see what it means.'],
  ['Try', 'an idea on a copy of the plan, from the plan menu. The figures under the map show its effect.'],
  ['Optimize', 'with the settings under Run. Untick any change that you don’t want, and apply the rest.'],
  ['Export', 'the plan as a table, a report, or a change file with its rollback.'],
];

const chord = navigator.platform.startsWith('Mac') ? '⌘' : 'Ctrl+';
const desktopKeys = [
  [`${chord}I`, 'Import'],
  [`${chord}E`, 'Export'],
];
const keys = [
  [`${chord}Z`, 'Undo'],
  [`${chord}Shift+Z`, 'Redo'],
  [`${chord}F`, 'Find a cell'],
  [`${chord}Enter`, 'Optimize'],
  ...(window.desktop === undefined ? [] : desktopKeys),
  ['Delete', 'Delete the selected site or traffic'],
  ['Escape', 'Drop a drag, a tool, a selection or what you typed'],
  ['Enter', 'Save a field'],
  ['↑ ↓', 'Step a field’s value'],
  ['? or F1', 'Help'],
];

export function HelpDialog(): ReactNode {
  return (
    <FormDialog title="Help" className="help" verb={null} onClose={() => setState({ isHelpOpen: false })}>
      <ol>
        {steps.map(([verb, rest]) => (
          <li key={verb}>
            <strong>{verb}</strong> {rest}
          </li>
        ))}
      </ol>
      <div className="key-lists">
        <Keys title="Keys" rows={keys} />
        <Keys title="Map tools" rows={tools.map(({ key, label }) => [key, label])} />
      </div>
      <p className="hint">
        The manual is in the folder <code>docs</code> of Pilotplan’s source, and <code>pilotplan --help</code> lists the
        commands.
      </p>
    </FormDialog>
  );
}

function Keys({ title, rows }: { title: string; rows: string[][] }): ReactNode {
  return (
    <table>
      <caption>{title}</caption>
      <tbody>
        {rows.map(([key, action]) => (
          <tr key={key}>
            <th scope="row">
              <kbd>{key}</kbd>
            </th>
            <td>{action}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
