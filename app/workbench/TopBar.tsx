import { CircleHelp, Download, MapPinPlus, Play, Redo2, Undo2, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../src/protocol/desktop.ts';
import { runCommand } from '../commands.ts';
import { tools } from '../map/tools/tools.ts';
import { PlanMenu } from '../plans/PlanMenu.tsx';
import { setState, useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';

function menuItems(labels: Partial<Record<Command, string>>): MenuItem[][] {
  return [
    Object.entries(labels).map(([command, label]) => ({ label, action: (): void => runCommand(command as Command) })),
  ];
}

export function TopBar(): ReactNode {
  const name = useProject((project) => project.network.name);
  const path = useProject((project) => project.path);
  const running = useProject((project) => project.activeRun !== null);
  const checking = useApp((state) => state.checking);
  const currentTool = useApp((state) => state.tool);

  return (
    <header className="top-bar">
      <Menu
        className="quiet project-name"
        title={`Saved as you go, in ${path}`}
        groups={menuItems({ new: 'New project…', open: 'Open…', 'save-as': 'Save as…', close: 'Close project' })}
      >
        <img src="./icon.svg" alt="" />
        <h1>{name}</h1>
      </Menu>
      <PlanMenu />
      <StepButton direction="undo" />
      <StepButton direction="redo" />
      <div className="tools" role="toolbar" aria-label="Map tools">
        {tools.map(({ tool, label, caption, key, Icon, hint }) => (
          <Button
            key={tool}
            className="quiet"
            aria-label={label}
            aria-pressed={tool === currentTool}
            title={`${label} (${key}). ${hint}`}
            onClick={() => setState({ tool })}
          >
            <Icon />
            {caption && <span>{caption}</span>}
          </Button>
        ))}
        <Button
          className="quiet"
          aria-label="Coordinates…"
          title="Type coordinates: add a site, traffic or a hexagonal layout there, or just go there."
          onClick={() => setState({ dialog: 'coordinates' })}
        >
          <MapPinPlus />
        </Button>
      </div>
      <Button
        title="Cells, traffic, antenna patterns, ground or drive tests. You can also drop files on the window."
        onClick={() => runCommand('import')}
      >
        <Upload />
        Import
      </Button>
      <Button onClick={() => runCommand('export')}>
        <Download />
        Export
      </Button>
      <Button
        className="primary"
        disabled={running || checking}
        title="Search for better pilot powers, with the settings under Run."
        onClick={() => runCommand('optimize')}
      >
        <Play />
        Optimize
      </Button>
      <Button className="icon" aria-label="Help" title="Help and keys (?)" onClick={() => runCommand('help')}>
        <CircleHelp />
      </Button>
    </header>
  );
}

function StepButton({ direction }: { direction: 'undo' | 'redo' }): ReactNode {
  const step = useProject((project) => project[`${direction}Label`]);
  const [verb, Icon] = direction === 'undo' ? ['Undo', Undo2] : ['Redo', Redo2];
  return (
    <Button
      className="icon"
      aria-label={verb}
      title={step === null ? `Nothing to ${direction}` : `${verb}: ${step}`}
      disabled={step === null}
      onClick={() => runCommand(direction)}
    >
      <Icon />
    </Button>
  );
}
