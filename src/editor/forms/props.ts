import type { TextParam } from '../../graph/params.ts';

/** What the editor of a text parameter is given. */
export interface FormProps {
  param: TextParam;
  text: string;
  onChange: (text: string, gesture?: object) => void;
}
