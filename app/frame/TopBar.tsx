import { Download, MapPinPlus, Play, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../src/protocol/desktop.ts';
import { runCommand } from '../commands.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Menu } from '../ui/Menu.tsx';
import { tools } from './tools.ts';

function menuItems(labels: Partial<Record<Command, string>>): [string, () => void][] {
  return Object.entries(labels).map(([command, label]) => [label, (): void => runCommand(command as Command)]);
}

export function TopBar(): ReactNode {
  const name = useProject((project) => project.network.name);
  const path = useProject((project) => project.path);
  const running = useProject((project) => project.activeRun !== null);
  const currentTool = useApp((state) => state.tool);

  return (
    <header className="top-bar">
      <Menu
        className="quiet project-name"
        title={`Saved as you go, in ${path}`}
        items={menuItems({ new: 'New project…', open: 'Open…', 'save-as': 'Save as…', close: 'Close project' })}
      >
        <img src="./icon.svg" alt="" />
        <h1>{name}</h1>
      </Menu>
      <StepButton direction="undo" />
      <StepButton direction="redo" />
      <div className="tools" role="toolbar" aria-label="Map tools">
        {tools.map(({ tool, label, key, Icon, hint }) => (
          <button
            key={tool}
            type="button"
            className="quiet"
            aria-label={label}
            aria-pressed={tool === currentTool}
            title={`${hint} (${key})`}
            onClick={() => setState({ tool })}
          >
            <Icon />
            <span>{label}</span>
          </button>
        ))}
        <button
          type="button"
          className="quiet"
          aria-label="Coordinates…"
          title="Add a site or traffic at typed coordinates, or go there."
          onClick={() => setState({ askingCoordinates: true })}
        >
          <MapPinPlus />
          <span>Coordinates…</span>
        </button>
      </div>
      <Menu items={menuItems({ 'export-csv': 'Plan as CSV…', 'export-scenario': 'Scenario as JSON…' })}>
        <Download />
        Export
      </Menu>
      <button
        type="button"
        className="primary"
        disabled={running}
        title="Search for better pilot powers, with the settings under Run."
        onClick={() => runCommand('optimize')}
      >
        <Play />
        Optimize
      </button>
    </header>
  );
}

function StepButton({ direction }: { direction: 'undo' | 'redo' }): ReactNode {
  const step = useProject((project) => project[`${direction}Label`]);
  const [verb, Icon] = direction === 'undo' ? ['Undo', Undo2] : ['Redo', Redo2];
  return (
    <button
      type="button"
      className="icon"
      aria-label={verb}
      title={step === null ? `Nothing to ${direction}` : `${verb}: ${step}`}
      disabled={step === null}
      onClick={() => runCommand(direction)}
    >
      <Icon />
    </button>
  );
}
