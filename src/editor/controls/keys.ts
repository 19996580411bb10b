/** Whether the event is in a text field, where keys and the clipboard are the field's own. */
export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches('textarea, input:not([type=range], [type=checkbox])');
}
