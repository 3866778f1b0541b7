import { FilePlus, FolderOpen, Hexagon, type LucideIcon, Map as MapIcon, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { importChosenFile } from '../exchange/import/actions.ts';
import { createHexagonalProject, createProject, openChosenFile, openExample, openFile } from '../files/actions.ts';
import { useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { formatWhen } from '../ui/numbers.ts';
import './start.css';

const choices: { title: string; text: string; Icon: LucideIcon; action: () => Promise<void> }[] = [
  {
    title: 'Try the example',
    text: 'A made-up town whose hot spots overload its cells.',
    Icon: MapIcon,
    action: openExample,
  },
  {
    title: 'Import cells',
    text: 'From CSV, Excel, TEMS, GeoJSON or KML. Or drop a file here.',
    Icon: Upload,
    action: importChosenFile,
  },
  { title: 'New project', text: 'Place sites and traffic on an empty map.', Icon: FilePlus, action: createProject },
  {
    title: 'Hexagonal layout',
    text: 'Start from a regular grid at a place that you choose.',
    Icon: Hexagon,
    action: createHexagonalProject,
  },
  { title: 'Open…', text: 'A project (.pilotplan) or a scenario (.json).', Icon: FolderOpen, action: openChosenFile },
];

export function StartScreen(): ReactNode {
  const recent = useApp((state) => state.recent);
  return (
    <main className="start">
      <header>
        <img src="./icon.svg" alt="" />
        <div>
          <h1>Pilotplan</h1>
          <p>Find the pilot powers that let a UMTS network carry the most traffic.</p>
        </div>
      </header>
      <div className="start-choices">
        {choices.map(({ title, text, Icon, action }) => (
          <Button key={title} onClick={() => action()}>
            <Icon />
            <strong>{title}</strong>
            <span>{text}</span>
          </Button>
        ))}
      </div>
      <section aria-label="Recent projects">
        <h2>Recent projects</h2>
        {recent.length === 0 && <p className="hint">The projects that you open will be listed here.</p>}
        <ul>
          {recent.map(({ path, name, changedAt }) => (
            <li key={path}>
              <Button className="row-button" title={path} onClick={() => openFile(path)}>
                <strong>{name}</strong>
                <span className="hint">{path}</span>
                <time className="hint">{formatWhen(changedAt)}</time>
              </Button>
            </li>
          ))}
        </ul>
      </section>
    </main>
  );
}
