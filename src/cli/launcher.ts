#!/usr/bin/env node
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

// The `pilotplan` command. better-sqlite3's binaries need Node-API 10 and crash an older Node
// without a word, so there this hands over to the Node that is installed with the package.

const neededNodeApi = 10;
const load = createRequire(__filename);
const program = path.join(__dirname, 'cli.cjs');

function packagedNode(): string | null {
  try {
    const manifest = load.resolve('node/package.json');
    const binary = path.join(path.dirname(manifest), load(manifest).bin.node);
    return fs.existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

function handOver(node: string): void {
  // The channel carries nothing. It closes if this process is killed, which tells the child to end.
  const child = spawn(node, [program, ...process.argv.slice(2)], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    // On Windows, Ctrl-C reaches the child anyway, and kill() would end it without a chance to save.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('exit', (code) => process.exit(code ?? 1));
}

if (Number(process.versions.napi) >= neededNodeApi) load(program);
else {
  const node = packagedNode();
  if (node !== null) handOver(node);
  else {
    console.error(
      `Pilotplan needs Node 22.14 or later, and this is ${process.versions.node}. Update Node, ` +
        'or install Pilotplan again with install scripts allowed, so that it brings its own.',
    );
    process.exitCode = 1;
  }
}
