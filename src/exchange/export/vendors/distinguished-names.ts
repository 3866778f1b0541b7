import type { Identity } from '../../../network/cell-identities.ts';

/** From the root down. The first step is the DN's prefix, and the last the cell. */
export type Path = [kind: string, id: string][];

const wholePath = /^(subnetwork,)*(mecontext,)?managedelement,rncfunction,utrancell(fdd)?$/;

/** With each kind in lower case. */
export function stepsOf(dn: string): Path {
  return dn.split(',').map((step) => {
    const [kind, id] = /^([^=]*)=(.*)$/.exec(step)?.slice(1) ?? [step, ''];
    return [kind.trim().toLowerCase(), id.trim()];
  });
}

/** A cell's place in a 3GPP system: from its DN, or else from a column for each level. */
export function pathOf(identity: Identity): Path | undefined {
  const fromColumns: Path = [
    ...identity.subNetworks().map((id): Path[number] => ['subnetwork', id]),
    ...(['meContext', 'managedElement', 'rncFunction', 'utranCell'] as const).flatMap((part): Path => {
      const id = identity.of(part);
      return id === undefined ? [] : [[part.toLowerCase(), id]];
    }),
  ];
  // Ericsson's dumps say so where they have none.
  const givenPrefix = identity.of('dnPrefix')?.replace(/^undefined$/i, '') ?? '';
  for (const steps of [...identity.all('dn').map(stepsOf), fromColumns]) {
    const prefix = steps.filter(([kind]) => kind === 'dc').map(([, id]) => `DC=${id}`);
    const path = steps.slice(prefix.length);
    if (wholePath.test(path.map(([kind]) => kind).join()) && path.every(([, id]) => /^\P{Cc}+$/u.test(id)))
      return [
        ['prefix', prefix.join() || givenPrefix],
        ...path.map(([kind, id]): Path[number] => [kind.replace(/fdd$/, ''), id]),
      ];
  }
  return undefined;
}

/** The name of the node that a path leads through. A managed element is often just 1 within its MeContext. */
export function nodeIn(path: Path): string | undefined {
  const [context, element] = ['mecontext', 'managedelement'].map((wanted) => path.find(([kind]) => kind === wanted));
  return (context ?? element)?.[1];
}

/** The controller's own name, and then the subnetworks that tell it from a namesake. */
export function controllerInPath(identity: Identity): string[] {
  const path = pathOf(identity);
  const node = path ? nodeIn(path) : identity.of('meContext');
  const above = path?.filter(([kind]) => kind === 'subnetwork').map(([, id]) => id) ?? identity.subNetworks();
  return node === undefined ? [] : [node, ...above.reverse()];
}
