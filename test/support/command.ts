import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { root } from './shared.ts';

/** The machine's own Node, which may be too old for SQLite, and not the packaged one that runs the tests. */
const machineNode = process.env.npm_node_execpath ?? process.execPath;

export function start(script, parameters, env = {}, node = machineNode) {
  const child = spawn(node, [path.join(root, script), ...parameters], { cwd: root, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

export const startPilotplan = (parameters, env) => start('dist/pilotplan.cjs', parameters, env);
export const pilotplan = (...parameters) => startPilotplan(parameters).ended;

export function childrenOf(pid) {
  return spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' })
    .stdout.split('\n')
    .filter(Boolean)
    .map(Number);
}

/** A process that has ended but not been reaped doesn't count. */
export function isRunning(pid) {
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout);
}
