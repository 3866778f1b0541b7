import type { ComponentProps, ReactNode } from 'react';
import { attempt } from '../state/actions.ts';

/** It submits no form. If what it starts fails, the user is told why. */
export function Button({ onClick, ...rest }: ComponentProps<'button'> & { onClick?: () => unknown }): ReactNode {
  return <button type="button" {...rest} onClick={() => attempt(Promise.resolve(onClick?.()))} />;
}
