import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface Props extends ComponentProps<'button'> {
  icon?: LucideIcon;
  /** The name of a button that shows only an icon. */
  label?: string;
  primary?: boolean;
}

export function Button({
  icon: Icon,
  label,
  primary,
  children,
  className = '',
  ...rest
}: Props): ReactElement {
  const classes = `button ${primary ? 'primary' : ''} ${children ? '' : 'icon-only'} ${className}`;
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}
