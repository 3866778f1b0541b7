import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  className?: string;
  title?: string;
  items: [label: string, action: () => void][];
  children: ReactNode;
}

export function Menu({ className, title, items, children }: Props): ReactNode {
  return (
    // A modal menu injects a style element, which the content security policy forbids.
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger className={className} title={title}>
        {children}
        <ChevronDown />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {items.map(([label, action]) => (
            <Dropdown.Item key={label} onSelect={action}>
              {label}
            </Dropdown.Item>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
