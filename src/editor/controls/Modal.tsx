import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { closeDialog } from '../state/session.ts';
import { Button } from './Button.tsx';

interface Props {
  title: string;
  description: string;
  className?: string;
  children: ReactNode;
  onClose?: () => void;
  /** Prevent its default to keep the dialog open. */
  onEscapeKeyDown?: (event: KeyboardEvent) => void;
}

export function Modal({
  title,
  description,
  className = '',
  children,
  onClose,
  onEscapeKeyDown,
}: Props): ReactElement {
  const close = (): void => {
    onClose?.();
    closeDialog();
  };
  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content
          className={`dialog nokey ${className}`}
          onEscapeKeyDown={onEscapeKeyDown}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <Dialog.Title>{title}</Dialog.Title>
          <Dialog.Description className="help">{description}</Dialog.Description>
          {children}
          <Dialog.Close asChild>
            <Button className="close" icon={X} label="Close" />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
