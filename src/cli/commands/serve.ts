import path from 'node:path';
import type { Command } from 'commander';
import { type Field, integerField } from '../../network/fields.ts';
import { readEnvironment } from '../../system/environment.ts';
import { forkWorkers } from '../../worker/fork.ts';
import { examples, inputHelp, numberIn } from '../arguments.ts';

const portField: Field = integerField('Port', '', [0, 65535], '');

export function addServe(program: Command, buildFolder: string): void {
  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .argument('[project]', `${inputHelp} to open`)
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', numberIn(portField), 0)
    .addHelpText('after', examples('serve', 'serve town.pilotplan --port 8080'))
    .action(async (file: string | undefined, { port }: { port: number }) => {
      const { startServer } = await import('../../web/server.ts');
      const server = await startServer({
        port,
        file,
        appFolder: path.join(buildFolder, 'app'),
        spawnWorker: forkWorkers(path.join(buildFolder, 'worker.cjs')),
        environment: readEnvironment(),
      });
      for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, server.close);
      console.log(server.address);
      console.error('Open this address in a browser. Press Ctrl-C to stop.');
    });
}
