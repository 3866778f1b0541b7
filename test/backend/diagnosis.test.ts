import { expect, test } from 'vitest';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { village } from '../support/networks.ts';

test('a diagnosis reports its progress, can be cancelled, and refuses a run that isn’t there', async () => {
  const { at, send, all } = startBackend();
  const network = village();
  Project.create(at('village.pilotplan'), network, network).close();
  await send('project-open', { path: at('village.pilotplan') });
  const cancelled = send('diagnosis-run');
  await send('evidence-cancel', { kind: 'diagnosis' });
  expect(await cancelled).toBeNull();

  expect((await send('diagnosis-run')).cells).toHaveLength(9);
  const fractions = all('evidence-progressed').map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted());
  expect(fractions.at(-1)).toBeGreaterThan(0.8);
  await expect(send('diagnosis-run', { run: { id: 7, without: [] } })).rejects.toThrow(/run/i);
});
