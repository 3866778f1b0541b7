import { readAsScenario } from '../../src/store/open-document.ts';
import { Project } from '../../src/store/project.ts';

/** The active plan of a project, or the network of a scenario. */
export const readDocument = (file) => readAsScenario(file).network;

export function inProject(file, read) {
  const project = Project.open(file);
  try {
    return read(project);
  } finally {
    project.close();
  }
}

export const checkpointIn = (file) =>
  inProject(file, ({ runs }) => (runs.list().length > 0 ? runs.get(1).checkpoint : []));
